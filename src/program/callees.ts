import type { TSESTree } from '@typescript-eslint/utils';
import { BUDGETS } from '../graph/budgets';
import { valueGivenTo } from '../graph/objects';
import {
  resolve,
  strip,
  type Call,
  type Graph,
  type Member,
  type ObjectLiteral,
  type Site,
  type Term,
} from '../graph/terms';
import { isExported } from '../graph/variables';
import { suggests } from '../platform/conventions';
import { MEMOS } from '../platform/frameworks';
import {
  enclosing,
  isCall,
  isFunction,
  keyName,
  lastName,
  rewrap,
  unwrap,
  type FunctionNode,
  type Node,
  type Variable,
} from '../syntax/syntax';
import { isClass, type ClassNode, type ObjectMaker } from '../types/type';
import type { Program } from './program';

interface Callee {
  readonly definition: FunctionNode;
  /** No subclass or assignment can put another function in its place. */
  readonly isSure: boolean;
}

interface Callers {
  readonly calls: readonly Call[];
  /** These are all the calls there are. */
  readonly isComplete: boolean;
}

export interface Owner {
  readonly definition: ObjectMaker;
  readonly isStatic: boolean;
}

type ClassMember = TSESTree.MethodDefinition | TSESTree.PropertyDefinition;

const MAX_CANDIDATES = 64;
const UNNAMED = { mentions: [], isPrivate: false } as const;

const likely = (definition: Node | undefined): Callee | undefined =>
  definition && isFunction(definition) ? { definition, isSure: false } : undefined;

/** The function behind `useMemo(f)`, `computed(f).value` or a call of `useCallback(f)`. */
function memoizedBy(term: Call | Member): Node | undefined {
  const wrapped = (call: Term, use: string | undefined): Node | undefined => {
    if (call.kind !== 'call' || call.args[0]?.kind !== 'function' || !isCall(call.node)) return undefined;
    return use !== undefined && MEMOS.get(lastName(call.node.callee)) === use ? call.args[0].definition : undefined;
  };
  return term.kind === 'member'
    ? wrapped(strip(term.object), term.key)
    : (wrapped(term, '') ?? wrapped(strip(term.callee), '()'));
}

/** Which function of this file a call runs, and which calls run a function. */
export class Callees {
  private readonly callees = new Map<Term, Callee | undefined>();
  private readonly callers = new Map<Node, Callers>();
  private readonly members = new Map<ClassNode, Map<string, ClassMember>>();

  constructor(
    private readonly file: Pick<Program, 'source' | 'nodes' | 'graphs' | 'typing' | 'writers' | 'likelySame'>,
  ) {}

  /** The class or constructor function that a term is an instance of, or is itself. For `this` also a literal. */
  ownerOf(object: Term): Owner | undefined {
    const term = resolve(object);
    if (term.kind === 'class') return { definition: term.definition, isStatic: true };
    if (term.kind === 'this') return term.owner && { definition: term.owner, isStatic: term.isStatic };
    const definition = this.file.typing.written(object)?.owner;
    return definition && { definition, isStatic: false };
  }

  /** The class and those of its ancestors that this file defines. */
  lineage(definition: ObjectMaker): ObjectMaker[] {
    const { objects } = this.file.graphs.index;
    const classes = [definition];
    for (const each of classes) {
      const parent = isClass(each)
        ? each.superClass && objects.definitionOf(each.superClass)
        : objects.prototypeOf(each)?.parent;
      if (parent && !classes.includes(parent) && classes.length < 8) classes.push(parent);
    }
    return classes;
  }

  memberOf({ definition, isStatic }: Owner, key: string): ClassMember | undefined {
    for (const each of this.lineage(definition)) {
      const member = isClass(each) ? this.membersOf(each).get(`${isStatic} ${key}`) : undefined;
      if (member) return member;
    }
    return undefined;
  }

  private membersOf(definition: ClassNode): Map<string, ClassMember> {
    let members = this.members.get(definition);
    if (members) return members;
    this.members.set(definition, (members = new Map<string, ClassMember>()));
    for (const member of definition.body.body) {
      if (
        member.type === 'PropertyDefinition' ||
        (member.type === 'MethodDefinition' && member.kind !== 'set' && member.value.body)
      ) {
        members.set(`${member.static} ${keyName(member.key, member.computed)}`, member);
      }
    }
    return members;
  }

  /** The function that a call or a getter runs. */
  of(term: Call | Member): Callee | undefined {
    if (term.kind === 'member') return this.find(term);
    if (!this.callees.has(term)) this.callees.set(term, this.find(term));
    return this.callees.get(term);
  }

  private find(term: Call | Member): Callee | undefined {
    const callee = term.kind === 'call' ? strip(term.callee) : term;
    if (callee.kind === 'function')
      return { definition: callee.definition, isSure: term.kind !== 'call' || !term.isNew };
    if (callee.kind === 'class')
      return this.method({ definition: callee.definition, isStatic: false }, 'constructor', false);
    const memoized = memoizedBy(term);
    if (memoized || callee.kind !== 'member' || callee.key === undefined) return likely(memoized);
    const { key, object } = callee;
    const { index } = this.file.graphs;
    const isGetter = term.kind === 'member';
    if (!(isGetter ? index.getters.has(key) : index.definedKeys.has(key) || index.isAssigned(key))) return undefined;
    const owner = privateOwner(callee.node, key) ?? this.ownerOf(object);
    return (
      (owner && this.method(owner, key, isGetter)) ??
      this.ofLiteral(object, key, isGetter) ??
      (isGetter ? undefined : this.assigned(object, key))
    );
  }

  private method(owner: Owner, key: string, isGetter: boolean): Callee | undefined {
    const member = this.memberOf(owner, key);
    if (!member) {
      const { objects } = this.file.graphs.index;
      const makers = owner.isStatic ? [] : this.lineage(owner.definition);
      return likely(
        makers.map((each) => objects.prototypeOf(each)?.members.get(isGetter ? `get ${key}` : key)).find(Boolean),
      );
    }
    const value = member.value && unwrap(member.value);
    if (!value || !isFunction(value) || isGetter !== (member.type === 'MethodDefinition' && member.kind === 'get'))
      return undefined;
    return { definition: value, isSure: member.type === 'MethodDefinition' && key.startsWith('#') };
  }

  private ofLiteral(object: Term, key: string, isGetter: boolean): Callee | undefined {
    const literal = this.file.writers.literalOf(object);
    const property = literal?.properties.get(key);
    if (!isGetter) return likely(property?.kind === 'function' ? property.definition : undefined);
    return likely(literal && getterIn(literal, key));
  }

  /** The one function that the file assigns to the property, as `exports.f = function` and `this.f = function` do. */
  private assigned(object: Term, key: string): Callee | undefined {
    const { graphs, likelySame } = this.file;
    const [write, other] = graphs.index.accessesOf(key).writes;
    const value = write && !other ? valueGivenTo(write) : undefined;
    const target = write && value && isFunction(value) ? graphs.siteOf(write.object)?.term : undefined;
    if (!target) return undefined;
    const maker = resolve(target).kind === 'this' ? this.ownerOf(target)?.definition : undefined;
    return likelySame.same(target, object) || (maker && maker === this.ownerOf(object)?.definition)
      ? likely(value)
      : undefined;
  }

  graphOf(term: Call | Member): Graph | undefined {
    const callee = this.of(term);
    return callee && this.file.graphs.of(callee.definition);
  }

  /** What a call, an awaited call or a getter gives, where this file shows it. */
  resultsOf(term: Term): { call: Call | Member; graph: Graph; returns: readonly Site[]; isSure: boolean } | undefined {
    const isAwaited = term.kind === 'alias' && term.reason === 'awaited';
    const call = isAwaited ? strip(term.inner) : term;
    if (call.kind !== 'member' && (call.kind !== 'call' || call.isNew)) return undefined;
    const callee = this.of(call);
    if (!callee || callee.definition.generator || (callee.definition.async && !isAwaited)) return undefined;
    const graph = this.file.graphs.of(callee.definition);
    // An async function may return another promise, whose value the `await` then gives.
    return graph.isComplete ? { call, graph, returns: graph.returns, isSure: callee.isSure && !isAwaited } : undefined;
  }

  callersOf(definition: Node): Callers {
    let callers = this.callers.get(definition);
    if (!callers) this.callers.set(definition, (callers = this.findCallers(definition)));
    return callers;
  }

  private findCallers(definition: Node): Callers {
    const { mentions, isPrivate } = isFunction(definition) ? this.mentionsOf(definition) : UNNAMED;
    const calls: Call[] = [];
    let isComplete = isPrivate && mentions.length <= MAX_CANDIDATES;
    for (const mention of mentions.slice(0, MAX_CANDIDATES).flatMap((each) => this.choicesOf(each))) {
      const callee = rewrap(mention);
      const term =
        callee.parent && isCall(callee.parent) && callee.parent.callee === callee
          ? this.file.graphs.siteOf(callee.parent)?.term
          : undefined;
      if (term?.kind === 'call' && this.allOf(term).includes(definition) && calls.length < BUDGETS.fanIn)
        calls.push(term);
      else if (!this.isOfAnother(mention, definition)) isComplete = false;
    }
    return { calls, isComplete: isComplete && calls.length > 0 };
  }

  /** A mention, or for one branch of `const f = isUp ? rise : fall`, each place where the choice is used. */
  private choicesOf(mention: Node): readonly Node[] {
    const { graphs } = this.file;
    let choice = rewrap(mention);
    while (choice.parent?.type === 'ConditionalExpression' && choice.parent.test !== choice)
      choice = rewrap(choice.parent);
    const variable =
      choice.parent?.type === 'VariableDeclarator' ? graphs.index.variables.get(choice.parent.id) : undefined;
    return variable && !isExported(variable) ? graphs.index.readsOf(variable) : [choice];
  }

  /** The functions of this file that a call may run, where its callee is one of several. */
  allOf(call: Call): Node[] {
    const behind = (outer: Term, depth: number): Node[] => {
      const callee = strip(outer);
      if (callee.kind === 'merge' && !callee.loop && depth < BUDGETS.rangeReach)
        return callee.inputs.slice(0, BUDGETS.fanIn).flatMap(({ term }) => behind(term, depth + 1));
      const definition = this.of(depth === 0 ? call : { ...call, callee })?.definition;
      return definition ? [definition] : [];
    };
    return behind(call.callee, 0);
  }

  /** Does `object.key` name a method of some other object, which only shares the name? */
  private isOfAnother(mention: Node, definition: Node): boolean {
    const member = mention.type === 'MemberExpression' ? this.file.graphs.siteOf(mention)?.term : undefined;
    const holder = rewrap(definition).parent;
    if (member?.kind !== 'member' || member.key?.startsWith('#') || !holder) return false;
    const home =
      holder.parent?.type === 'ClassBody' ? holder.parent.parent : this.file.graphs.index.objects.makerOf(definition);
    const owner = this.ownerOf(member.object)?.definition;
    if (owner && home) return !this.lineage(owner).includes(home) && !this.lineage(home).includes(owner);
    // TypeScript lets a private method be named only on what is typed as its class.
    return resolve(member.object).kind !== 'this' && 'accessibility' in holder && holder.accessibility === 'private';
  }

  /** The places that may name the function, and whether only this file can. */
  private mentionsOf(definition: FunctionNode): { mentions: readonly Node[]; isPrivate: boolean } {
    const { index } = this.file.graphs;
    const ofVariable = (variable: Variable | undefined): { mentions: Node[]; isPrivate: boolean } => ({
      mentions:
        variable?.references.filter((reference) => reference.isRead()).map(({ identifier }) => identifier) ?? [],
      isPrivate: variable !== undefined && !isExported(variable),
    });
    if (definition.type === 'FunctionDeclaration')
      return ofVariable(
        this.file.source.getDeclaredVariables(definition).find(({ defs }) => defs[0]?.type === 'FunctionName'),
      );
    const holder = rewrap(definition).parent;
    if (holder?.type === 'VariableDeclarator') return ofVariable(index.variables.get(holder.id));
    if (holder?.type === 'CallExpression' && unwrap(holder.callee) === definition)
      return { mentions: [definition], isPrivate: true };
    if (holder?.type === 'AssignmentExpression' && holder.left.type === 'MemberExpression') {
      const name = lastName(holder.left);
      return name === undefined
        ? UNNAMED
        : { mentions: index.accessesOf(name).reads, isPrivate: suggests(name, 'private') };
    }
    if (!holder || !('key' in holder) || !('computed' in holder)) return UNNAMED;
    const key = keyName(holder.key, holder.computed) ?? '';
    if (key === 'constructor' && holder.parent.type === 'ClassBody') {
      const name = holder.parent.parent.id?.name;
      const calls = name === undefined ? [] : this.file.nodes.callsOf(name);
      const mentions = calls.flatMap(({ type, callee }) =>
        type === 'NewExpression' && callee.type === 'Identifier' ? [callee] : [],
      );
      return { mentions, isPrivate: false };
    }
    return {
      mentions: index.accessesOf(key).reads,

      isPrivate: suggests(key, 'private') || ('accessibility' in holder && holder.accessibility === 'private'),
    };
  }
}

export function getterIn({ node }: ObjectLiteral, key: string): Node | undefined {
  for (const each of node.type === 'ObjectExpression' ? node.properties : [])
    if (each.type === 'Property' && each.kind === 'get' && keyName(each.key, each.computed) === key) return each.value;
  return undefined;
}

/** A private name means the field of the nearest class that declares it, whatever object it is read from. */
export function privateOwner(node: Node, key: string): Owner | undefined {
  const isBody = (ancestor: Node): ancestor is TSESTree.ClassBody => ancestor.type === 'ClassBody';
  for (let body = key.startsWith('#') ? enclosing(node, isBody) : undefined; body; body = enclosing(body, isBody)) {
    for (const member of body.body) {
      if ('key' in member && member.key.type === 'PrivateIdentifier' && keyName(member.key, false) === key)
        return { definition: body.parent, isStatic: member.static };
    }
  }
  return undefined;
}
