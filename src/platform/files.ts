/** The functions that give the status of a file, whose `size` is in bytes and whose times have a fraction. */
export const STATS: readonly (string | undefined)[] = ['stat', 'statSync', 'lstat', 'lstatSync', 'fstat', 'fstatSync'];

export const FILE_TIMES: readonly (string | undefined)[] = ['mtimeMs', 'atimeMs', 'ctimeMs', 'birthtimeMs'];

/** The counts of bytes on the event of a transfer, which has both. */
export const TRANSFER_SIZES: readonly (string | undefined)[] = ['loaded', 'total'];

/** The functions that give a number of bytes of memory. */
export const MEMORY_SIZES: readonly (string | undefined)[] = ['totalmem', 'freemem'];
