// Models that are classes or structs: Django, SQLAlchemy, SQLModel, JPA, TypeORM, Entity Framework, Eloquent and GORM.

import type { ClassDeclaration, Member } from '../classes.ts';
import {
  findCalls,
  findOption,
  keepPositional,
  readLeadingChain,
  readLiteral,
  readTypeName,
  type Span,
  skipTypeArguments,
  spell,
} from '../code.ts';
import type { Source } from '../source.ts';
import type { Column, Declarations, Entity, Relation } from '../types.ts';
import { isCollection, readElementType } from './type-names.ts';

/** How one language's ORMs mark a model and its fields. */
export interface ModelStyle {
  classify(source: Source, declaration: ClassDeclaration): Entity['kind'] | undefined;
  findTable(source: Source, declaration: ClassDeclaration): string | undefined;
  readField(
    source: Source,
    member: Member,
  ): { type?: string; references?: string } | Omit<Relation, 'name'> | undefined;
  hasStructs?: boolean;
  /** Further classes that it takes members from, such as traits. */
  findMixins?(source: Source, declaration: ClassDeclaration): string[];
}

const TO_MANY = /many|^Generic(Relation)$/i;

const findMember = ({ members }: ClassDeclaration, name: RegExp): Span | undefined =>
  members.find((member) => name.test(member.name))?.value;

const MAKES_COLUMN = /^(models\.\w*(Field|Key)|(\w+\.)?(Column|mapped_column))\(/;
const DJANGO_IMPORT = /from django\.db\.models import (\([^)]*|.*)/;
const FOREIGN_KEY = /(?:ForeignKey\(|foreign_key=)\s*['"](?:\w+\.)*?(\w+)\.\w+['"]/; // ForeignKey("users.id")
const PYTHON_COLUMN = /Field$|^(Column|mapped_column)$/;
const PYTHON_RELATION = /^([rR]elationship|\w*(ForeignKey|OneToOne|ManyToMany)(Field)?|GenericRelation)$/;
/** What a model has beside its columns: constants, managers, and values that come from other rows. */
const NOT_STORED_TYPE = /^\W*(\w+\.)*(ClassVar|Final|AssociationProxy|\w*(Manager|QuerySet))\b/;
const NOT_STORED_MAKER = /^(association_proxy|column_property|query_expression|synonym)$/;

/** In Django an annotation alone makes no field. */
const mayStoreAnnotations = (text: string): boolean =>
  !text.includes('django.db') || /sqlalchemy|sqlmodel/.test(text);

export const PYTHON_MODELS: ModelStyle = {
  classify({ tokens }, declaration) {
    const { header, bases, members } = declaration;
    const isTrue = (name: RegExp): boolean => tokens.is(findMember(declaration, name)?.[0] ?? -1, 'True');
    const imported = DJANGO_IMPORT.exec(tokens.source)?.[1]?.match(/\w+(Field|Key)\b/g) ?? ([] as string[]);
    const hasColumns = members.some(
      // A query expression states its result's type as `output_field`.
      ({ name, value }) =>
        value &&
        name !== 'output_field' &&
        (MAKES_COLUMN.test(spell(tokens, value)) || imported.includes(tokens.text(value[0]))),
    );
    const alias = /from django\.db import models as (\w+)/.exec(tokens.source)?.[1];
    const isModel = bases.some(
      (base) =>
        base === `${alias}.Model` || /^((models|db|peewee)\.)?Model$|^Abstract(Base)?User$/.test(base),
    );
    // Peewee has no mark for an abstract model, only a usual name.
    const isPeeweeBase =
      isModel && /^Base(Model)?$/.test(declaration.name) && tokens.source.includes('peewee');
    if (isTrue(/^abstract$/) || isPeeweeBase) return 'base';
    if (isTrue(/^__abstract__$/) || bases.some((base) => /(DeclarativeBase|^object)$/.test(base)))
      return 'part';
    if (/\btable\s*=\s*True/.test(header) || findMember(declaration, /^__table(name)?__$/) || isModel)
      return 'model';
    if (hasColumns) return bases.length > 0 && !declaration.name.endsWith('Mixin') ? 'model' : 'part';
    return bases.includes('SQLModel') ? 'part' : bases.length > 0 ? 'heir' : undefined;
  },
  findTable: ({ tokens }, declaration) =>
    readLiteral(tokens, findMember(declaration, /^(__tablename__|db_table)$/)),
  readField({ tokens }, { name, type, value, modifiers }) {
    if (modifiers || name.startsWith('_')) return undefined;
    const { name: maker = '', args = [] } =
      (value && readLeadingChain(tokens, value).find((step) => step.args)) ?? {};
    const first = findOption(tokens, args, 'to') ?? keepPositional(tokens, args)[0];
    if (PYTHON_RELATION.test(maker)) {
      const target = readTypeName(tokens, first) ?? readElementType(type);
      return {
        target: target === 'AUTH_USER_MODEL' ? 'User' : target,
        isMany: TO_MANY.test(maker) || isCollection(type),
      };
    }
    const isConstant = value && name === name.toUpperCase();
    const isStored =
      PYTHON_COLUMN.test(maker) ||
      (type && !isConstant && !NOT_STORED_MAKER.test(maker) && mayStoreAnnotations(tokens.source));
    if (!isStored || NOT_STORED_TYPE.test(type)) return undefined;
    const references = value && FOREIGN_KEY.exec(spell(tokens, value))?.[1];
    if (type) return { references, type: type.replace(/^(\w+\.)?Mapped\[(.*)\]$/s, '$2') };
    return {
      references,
      type: maker.endsWith('Field') ? maker : first && readLeadingChain(tokens, first).at(-1)?.name,
    };
  },
};

const STORED = /^(Entity|Table|Document|Schema|ChildEntity)$/;
const MAPPED = /Column$|^(Id|Prop|Property|PrimaryKey|Key)$/;
const LINKED = /^((One|Many)To(One|Many)|Has(One|Many)|BelongsTo(Many)?|DBRef)$/;

/** `isImplicit` where every field is a column unless it says otherwise. */
function createAnnotatedStyle(isImplicit: boolean, stored: RegExp): ModelStyle {
  return {
    classify(_source, { annotations, members }) {
      if (annotations.some(({ name }) => stored.test(name))) return 'model';
      const marks = [...annotations, ...members.flatMap((member) => member.annotations)];
      return marks.some(({ name }) => name === 'MappedSuperclass' || MAPPED.test(name)) ? 'part' : undefined;
    },
    findTable({ tokens }, { annotations }) {
      const args =
        annotations
          .filter(({ name }) => STORED.test(name))
          .sort((a, b) => Number(b.name === 'Table') - Number(a.name === 'Table'))[0]?.args ?? [];
      return readLiteral(tokens, findOption(tokens, args, 'name', 'tableName', 'collection') ?? args[0]);
    },
    readField({ tokens }, { annotations, isMethod, modifiers, type }) {
      const link = annotations.find(({ name }) => LINKED.test(name));
      if (link) {
        const stated =
          findOption(tokens, link.args, 'targetEntity', 'entity') ??
          link.args.find((arg) => /=>/.test(spell(tokens, arg)) || tokens.isString(arg[0]));
        return {
          target: readTypeName(tokens, stated) ?? readElementType(type),
          isMany: link.name.endsWith('Many'),
        };
      }
      if (
        isMethod ||
        /static|const/.test(modifiers) ||
        annotations.some(({ name }) => /^(Transient|NotMapped)$/.test(name))
      )
        return undefined;
      return isImplicit || annotations.some(({ name }) => MAPPED.test(name)) ? { type } : undefined;
    },
  };
}

export const IMPLICIT_MODELS: ModelStyle = createAnnotatedStyle(true, /^(Entity|Table|Document)$/);
export const DECORATED_MODELS: ModelStyle = createAnnotatedStyle(false, STORED);

const ELOQUENT_RELATION = /^(has(One|Many)(Through)?|belongsTo(Many)?|morph(One|Many|ToMany|edByMany))$/;
/** Only the running program knows the class in `config('shop.buyer')` or `$this->buyer`. */
const COMPUTED = /[($]/;

/** Eloquent, whose columns are in the migrations; and Doctrine, by its attributes. */
export const PHP_MODELS: ModelStyle = {
  classify(source, declaration) {
    const { header, bases } = declaration;
    if (/\btrait\b/.test(header)) return 'part';
    const isModel = /^(Model|Authenticatable|(Morph)?Pivot|Eloquent)$/.test(bases[0] ?? '');
    const isAbstract = /\babstract\b/.test(header);
    if (isModel) return isAbstract ? 'base' : 'model';
    const heir = isAbstract ? 'part' : 'heir';
    return DECORATED_MODELS.classify(source, declaration) ?? (bases.length > 0 ? heir : undefined);
  },
  findTable: (source, declaration) =>
    readLiteral(source.tokens, findMember(declaration, /^table$/)) ??
    DECORATED_MODELS.findTable(source, declaration),
  readField(source, member) {
    const [call] =
      member.isMethod && member.value ? findCalls(source.tokens, ELOQUENT_RELATION, member.value) : [];
    const [first] = call?.args ?? [];
    const isNamed = first && !COMPUTED.test(spell(source.tokens, first));
    const target = isNamed ? readTypeName(source.tokens, first) : undefined;
    return call && target
      ? { target, isMany: TO_MANY.test(call.name) }
      : DECORATED_MODELS.readField(source, member);
  },
  findMixins: ({ tokens }, { body }) =>
    Array.from(
      spell(tokens, body).matchAll(/(?:^|\n)\s*use ([\w\\, ]+)/g),
      ([, names = '']) => names.match(/\w+(?![\w\\])/g) ?? [],
    ).flat(),
};

const findTableMethod = ({ tokens }: Source, { name }: ClassDeclaration): string | undefined =>
  new RegExp(String.raw`\b${name}\) TableName\(\) string \{\s*return "(\w+)"`).exec(tokens.source)?.[1];

/** A struct whose tags only skip fields, or join other structs, holds a request or a query's result. */
const COLUMN_TAG = /\b(gorm|bun|pg):"(?!-")|\bxorm:"[^"]*\b(pk|autoincr|not null|unique|index|varchar)\b/i;

export const GO_MODELS: ModelStyle = {
  hasStructs: true,
  classify(source, declaration) {
    // A struct inside a function holds the result of its query.
    if (source.findFunction(declaration.body[0])) return undefined;
    const isTagged = COLUMN_TAG.test(spell(source.tokens, declaration.body));
    return isTagged || declaration.bases.includes('gorm.Model') || findTableMethod(source, declaration)
      ? 'model'
      : 'part';
  },
  findTable: (source, declaration) =>
    findTableMethod(source, declaration) ??
    /\bbun:"table:(\w+)/.exec(spell(source.tokens, declaration.body))?.[1],
  readField: ({ tokens }, { name, type, value }) =>
    /^[A-Z]/.test(name) && !(value && /\b(gorm|bun|pg|xorm):"-"/.test(spell(tokens, value)))
      ? { type }
      : undefined,
};

/** Without its package, it could be taken for a struct of the application's. */
const ORM_BASE = /^(gorm|bun)\./;

export function readModelClasses(
  source: Source,
  classes: readonly ClassDeclaration[],
  style: ModelStyle,
): Declarations {
  const entities = classes.flatMap((declaration): Entity[] => {
    const kind = style.classify(source, declaration);
    if (!kind) return [];
    const columns: Column[] = [];
    const relations: Relation[] = [];
    const keys: Relation[] = [];
    for (const member of declaration.members) {
      const { name, line } = member;
      const field = style.readField(source, member);
      if (field && 'target' in field)
        relations.push({
          name,
          ...field,
          target: /^(self|static|__CLASS__)$/.test(field.target) ? declaration.name : field.target,
        });
      else if (field) {
        columns.push({ name, line, type: field.type?.replace(/\s+/g, ' ') || undefined });
        if (field.references) keys.push({ name, target: field.references });
      }
    }
    const bases = [
      ...declaration.bases.filter((base) => !ORM_BASE.test(base)).map((base) => base.replace(/.*\./, '')),
      ...(style.findMixins?.(source, declaration) ?? []),
    ];
    return [
      {
        name: declaration.name,
        line: declaration.line,
        kind,
        ...(declaration.annotations.some((own) => own.name === 'Entity') && { isAnnotated: true }),
        ...(style.hasStructs && { isStruct: true }),
        table: style.findTable(source, declaration),
        bases,
        columns,
        relations,
        ...(keys.length > 0 && { keys }),
      },
    ];
  });
  return { entities };
}

const STORES = /^(DbSet|Entity|IEntityTypeConfiguration)$/;

/** The classes that an Entity Framework context, or GORM's `AutoMigrate`, stores. */
export function readStoredClasses({ tokens }: Source): Declarations {
  const stored: { name: string }[] = [];
  for (let at = 0; at < tokens.count; at++) {
    const end =
      tokens.is(at + 1, '<') && STORES.test(tokens.text(at)) ? skipTypeArguments(tokens, at + 1) : 0;
    if (end > at + 1) stored.push({ name: tokens.text(end - 2) });
  }
  for (const { args } of findCalls(tokens, /^AutoMigrate$/))
    stored.push(...args.map((arg) => ({ name: readTypeName(tokens, arg) ?? '' })));
  return { stored };
}
