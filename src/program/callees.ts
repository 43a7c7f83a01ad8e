import type { TSESTree } from '@typescript-eslint/utils';
import { BUDGETS } from '../graph/budgets';
import { resolve, strip, type Call, type Graph, type Member, type Site, type Term } from '../graph/terms';
import { isExported } from '../graph/variables';
import { suggests } from '../platform/conventions';
import {
  enclosing,
  isCall,
  isFunction,
  keyName,
  rewrap,
  unwrap,
  type FunctionNode,
  type Node,
  type Variable,
} from '../syntax/syntax';
import type { ClassNode } from '../types/type';
import type { Program } from './program';

export interface Callee {
  readonly definition: FunctionNode;
  /** No subclass or assignment can put another function in its place. */
  readonly isSure: boolean;
}

export interface Callers {
  readonly calls: readonly Call[];
  /** These are all the calls there are. */
  readonly isComplete: boolean;
}

export interface Owner {
  readonly definition: ClassNode;
  readonly isStatic: boolean;
}

type ClassMember = TSESTree.MethodDefinition | TSESTree.PropertyDefinition;

const MAX_CANDIDATES = 64;
const UNNAMED = { mentions: [], isPrivate: false } as const;

/** Which function of this file a call runs, and which calls run a function. */
export class Callees {
  private readonly callers = new Map<Node, Callers>();
  private readonly members = new Map<ClassNode, Map<string, ClassMember>>();

  constructor(private readonly file: Pick<Program, 'source' | 'nodes' | 'graphs' | 'typing' | 'writers'>) {}

  /** The class that a term is an instance of, or is itself. */
  ownerOf(object: Term): Owner | undefined {
    const term = resolve(object);
    if (term.kind === 'class') return { definition: term.definition, isStatic: true };
    if (term.kind === 'this') {
      return term.owner && term.owner.type !== 'ObjectExpression'
        ? { definition: term.owner, isStatic: term.isStatic }
        : undefined;
    }
    const definition = this.file.typing.written(object)?.owner;
    return definition && { definition, isStatic: false };
  }

  /** The class and those of its ancestors that this file defines. */
  lineage(definition: ClassNode): ClassNode[] {
    const classes = [definition];
    for (const { superClass } of classes) {
      const parent = superClass && this.file.graphs.index.variables.get(superClass)?.defs[0]?.node;
      if (parent?.type === 'ClassDeclaration' && !classes.includes(parent) && classes.length < 8) classes.push(parent);
    }
    return classes;
  }

  memberOf({ definition, isStatic }: Owner, key: string): ClassMember | undefined {
    for (const each of this.lineage(definition)) {
      const member = this.membersOf(each).get(`${isStatic} ${key}`);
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
    const callee = term.kind === 'call' ? strip(term.callee) : term;
    if (callee.kind === 'function')
      return term.kind === 'call' && term.isNew ? undefined : { definition: callee.definition, isSure: true };
    if (callee.kind === 'class')
      return this.method({ definition: callee.definition, isStatic: false }, 'constructor', false);
    if (callee.kind !== 'member' || callee.key === undefined) return undefined;
    const { definedKeys, getters } = this.file.graphs.index;
    if (!(term.kind === 'member' ? getters : definedKeys).has(callee.key)) return undefined;
    const owner = privateOwner(callee.node, callee.key) ?? this.ownerOf(callee.object);
    if (owner) return this.method(owner, callee.key, term.kind === 'member');
    const property =
      term.kind === 'call' ? this.file.writers.literalOf(callee.object)?.properties.get(callee.key) : undefined;
    return property?.kind === 'function' ? { definition: property.definition, isSure: false } : undefined;
  }

  private method(owner: Owner, key: string, isGetter: boolean): Callee | undefined {
    const member = this.memberOf(owner, key);
    const value = member?.value && unwrap(member.value);
    if (!value || !isFunction(value) || isGetter !== (member.type === 'MethodDefinition' && member.kind === 'get'))
      return undefined;
    return { definition: value, isSure: member.type === 'MethodDefinition' && key.startsWith('#') };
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
    if (!callee || callee.definition.generator || callee.definition.async !== isAwaited) return undefined;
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
    for (const mention of mentions.slice(0, MAX_CANDIDATES)) {
      const callee = rewrap(mention);
      const term =
        callee.parent && isCall(callee.parent) && callee.parent.callee === callee
          ? this.file.graphs.siteOf(callee.parent)?.term
          : undefined;
      if (term?.kind === 'call' && this.of(term)?.definition === definition && calls.length < BUDGETS.fanIn)
        calls.push(term);
      else isComplete = false;
    }
    return { calls, isComplete: isComplete && calls.length > 0 };
  }

  /** Is it a private function that is only ever passed to others of this file, which decide how it is called? */
  isHandedToHelper(definition: Node): boolean {
    const { mentions, isPrivate } = isFunction(definition) ? this.mentionsOf(definition) : UNNAMED;
    const isHanded = ({ parent }: Node, at: number): boolean => {
      const call =
        parent && isCall(parent) && parent.callee !== mentions[at] ? this.file.graphs.siteOf(parent)?.term : undefined;
      return call?.kind === 'call' && this.of(call) !== undefined;
    };
    return isPrivate && mentions.length > 0 && mentions.slice(0, MAX_CANDIDATES).every(isHanded);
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
