const IEND = 0x49454e44;

export function isPng(file: Uint8Array): boolean {
  const signature = (file[0] << 24) | (file[1] << 16) | (file[2] << 8) | file[3];
  return signature === 0x89504e47;
}

export function endsProperly(file: Buffer): boolean {
  return file.readUInt32BE(file.length - 8) === IEND;
}

export function writeChecksum(chunk: Buffer, at: number, crc: number): void {
  chunk.writeUInt32BE(crc & 0xffffffff, at);
}
