import vm from 'node:vm';
import ts from 'typescript';

const FUEL = 2000;

export const HANGS = { hangs: true };

/** Puts a call of `__tick` at the start of each loop's body. */
const withFuel: ts.TransformerFactory<ts.SourceFile> = (context) => (file) => {
  const { factory } = context;
  const visit = (node: ts.Node): ts.Node => {
    const inner = ts.visitEachChild(node, visit, context);
    if (!node.parent || !ts.isIterationStatement(node.parent, false) || node.parent.statement !== node) return inner;
    const tick = factory.createCallExpression(factory.createIdentifier('__tick'), undefined, []);
    return factory.createBlock([factory.createExpressionStatement(tick), inner as ts.Statement]);
  };
  return ts.visitEachChild(file, visit, context);
};

/**
 * Makes a function of code that is one, or of a module that exports one as `f`. A call gives what that returns, the
 * error that it throws, or `HANGS` if its loops run out of fuel, even where the code catches that.
 */
export function compile(code: string): (...args: unknown[]) => unknown {
  const module = /\bexport\b/.test(code) ? code : `export const f = ${code}`;
  const { outputText } = ts.transpileModule(module, {
    compilerOptions: { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.CommonJS },
    transformers: { before: [withFuel] },
  });
  const load = vm.compileFunction(`${outputText}\nreturn exports.f;`, ['exports', '__tick']);
  return (...args) => {
    let fuel = FUEL;
    const tick = () => {
      if (--fuel < 0) throw new Error('Out of fuel');
    };
    let result;
    try {
      const copies = args.map((each) => (Array.isArray(each) ? structuredClone(each) : each));
      result = load({}, tick)(...copies);
    } catch (error) {
      result = { thrown: (error as Error).name };
    }
    return fuel < 0 ? HANGS : result;
  };
}
