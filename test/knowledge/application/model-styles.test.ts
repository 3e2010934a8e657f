// The ways to declare models and relations that each ORM documents, beyond the first that it teaches.
import { expect, test } from 'vitest';
import { getModels, nameTargets } from '../../../core/knowledge/application/models.ts';
import { codebaseOf } from '../../support/codebase.ts';
import type { Files } from '../../support/repo.ts';

const eloquent = (body: string) => `<?php\nuse Illuminate\\Database\\Eloquent\\Model;\n${body}\n`;

const CASES: Record<string, [Files, string[]]> = {
  'xorm: a join, a request or an old table is no model, and an alias is no relation': [
    {
      'user/user.go':
        'package user\ntype Status int\ntype User struct {\n Id int `xorm:"pk"`\n State Status\n}\ntype joined struct {\n User *User `xorm:"extends"`\n}\ntype Bulk struct {\n Ids []int `xorm:"-"`\n}\n',
      'migration/1.go': 'package migration\nconst up = `CREATE TABLE lists (id int)`\n',
      'license/status.go': 'package license\ntype Status struct {\n Id int `xorm:"pk"`\n}\n',
    },
    ['Status(Id)', 'User(Id State)'],
  ],
  'stubs, abstract classes, query expressions and copies in migrations are no models': [
    {
      'app/Models/Page.php': eloquent(
        'abstract class Entity extends Model {}\nabstract class Child extends Entity {}\nclass Page extends Child {}',
      ),
      '_ide_helper_models.php': eloquent('class Page extends Model {}'),
      'stubs/Team.php': eloquent('class Team extends Model {}'),
      'db/old_migrations/add_tags.rb': 'class Tag < ApplicationRecord\nend\n',
      'shop/models.py':
        'from django.db import models\nclass Total(models.Aggregate):\n    output_field = models.JSONField()\n',
    },
    ['Page()'],
  ],
  'Django: bases from other packages, and fields with no prefix': [
    {
      'shop/models.py': `from django.db.models import CharField, ForeignKey
from model_utils.models import TimeStampedModel
class Kind(models.TextChoices):
    A = "a"
class Shelf(TimeStampedModel):
    name = CharField()
class Book(MPTTModel):
    shelf = ForeignKey(Shelf)
class BookForm(forms.Form):
    name = forms.CharField()`,
      'gym/models.py': 'from django.db import models as m\nclass Gym(m.Model):\n    name = m.CharField()\n',
    },
    ['Book() Shelf', 'Gym(name)', 'Shelf(name)'],
  ],
  'SQLAlchemy: annotations alone, and foreign keys': [
    {
      'db.py': `from sqlalchemy.orm import DeclarativeBase
class Base(DeclarativeBase): pass
class User(Base):
    __tablename__ = "users"
    id: Mapped[int]
class Post(Base):
    __tablename__ = "posts"
    user_id = mapped_column(ForeignKey("users.id"))`,
      'hero.py': `from sqlmodel import SQLModel\nclass Hero(SQLModel, table=True):\n    user_id: int = Field(foreign_key="users.id")`,
      'tag.py': `from db import Base, Column\nclass Tag(Base):\n    __tablename__ = "tags"\n    name = Column(String)`,
    },
    ['Hero(user_id) User', 'Post(user_id) User', 'Tag(name)', 'User(id)'],
  ],
  'Drizzle: its own table maker, and relations': [
    {
      'schema.ts': `import { pgTableCreator } from 'drizzle-orm/pg-core';
const appTable = pgTableCreator((name) => name);
export const users = appTable('users', { id: serial() });
export const posts = core.table('posts', (t) => ({ id: t.serial() }));
export const usersRelations = relations(users, ({ many }) => ({ posts: many(posts) }));`,
    },
    ['posts(id)', 'users(id) posts[]'],
  ],
  'Mongoose, Sequelize and TypeORM': [
    {
      'a.ts': `import mongoose from 'mongoose';\nconst schema = new mongoose.Schema<A>({ name: String });\nexport default mongoose.models.Cat || mongoose.model<A>('Cat', schema);`,
      'b.js': `const { Model, DataTypes } = require('sequelize');\nclass Dog extends Model {\n  static init(sequelize) {\n    return super.init({ name: DataTypes.STRING }, { sequelize });\n  }\n}`,
      'c.ts': `import { EntitySchema } from 'typeorm';\nexport const Eel = new EntitySchema({ name: 'Eel', columns: { id: { type: Number } } });`,
      'd.js': `const { STRING } = require('sequelize');\nmodule.exports = db.define('Fox', { name: STRING });`,
    },
    ['Cat(name)', 'Dog(name)', 'Eel(id)', 'Fox(name)'],
  ],
  'Entity Framework: expression bodies and the fluent API': [
    {
      'Shop.csproj': '<Project></Project>',
      'Db.cs': `namespace Shop;\npublic class Db : DbContext {\n  public DbSet<Order> Orders => Set<Order>();\n  public required DbSet<Shop.Line> Lines { get; set; }\n  void OnModelCreating(ModelBuilder b) { b.Entity<Audit>().ToTable("audits"); }\n}\nclass TagMap : IEntityTypeConfiguration<Tag> {}`,
      'Types.cs': `namespace Shop;\npublic class Order {\n  public List<Line> Lines { get; set; }\n}\npublic class Line {\n  public int Id { get; set; }\n}\npublic class Audit {\n  public int Id { get; set; }\n}\npublic class Tag {\n  public int Id { get; set; }\n}`,
    },
    ['Audit(Id)', 'Line(Id)', 'Order() Line[]', 'Tag(Id)'],
  ],
  'JPA and Spring Data: records, Kotlin and full names': [
    {
      'A.java': `@Table("ants")\npublic record Ant(@Id Long id, String name) {}`,
      'B.kt': `@Entity\nclass Bee(\n  @Id var id: Long? = null,\n  @ManyToOne var hive: Hive,\n)`,
      'H.java': `@jakarta.persistence.Entity\npublic class Hive {\n  @OneToMany(mappedBy = "hive") private Set<Bee> bees = new HashSet<>();\n}`,
    },
    ['Ant(id name)', 'Bee(id) Hive', 'Hive() Bee[]'],
  ],
  'GORM and ent': [
    {
      'go.mod': 'module shop\n',
      'm/m.go':
        'package m\n\nimport "gorm.io/gorm"\n\ntype (\n\tUser struct {\n\t\tgorm.Model\n\t\tCards []Card\n\t}\n\tCard struct {\n\t\tgorm.Model\n\t\tNumber string\n\t}\n)\n',
      'ent/schema/pet.go': `package schema\n\nimport "entgo.io/ent"\n\ntype Pet struct {\n\tent.Schema\n}\n\nfunc (Pet) Fields() []ent.Field {\n\treturn []ent.Field{field.String("name")}\n}\n\nfunc (Pet) Edges() []ent.Edge {\n\treturn []ent.Edge{edge.To("friends", Pet.Type)}\n}\n`,
    },
    ['Card(Number)', 'Pet(name) Pet[]', 'User() Card[]'],
  ],
  'Kysely and lower-case SQL': [
    {
      'src/migrations/1.ts': `export async function up(db) {\n  await db.schema.createTable('pet').addColumn('id', 'serial').addColumn('owner_id', 'integer', (c) => c.references('person.id')).execute();\n}`,
      'src/schema.py': 'SQL = """create table if not exists person (id integer)"""\n',
    },
    ['person(id)', 'pet(id owner_id) person'],
  ],
};

test.each(Object.entries(CASES))('%s', async (_, [files, expected]) => {
  const models = getModels(await codebaseOf(files)).map((model) =>
    [`${model.name}(${model.columns.map(({ name }) => name).join(' ')})`, ...nameTargets(model)].join(' '),
  );
  expect(models).toEqual(expected);
});

test("a record's subclass is a model under its whole name, and an entity's is not without its own mark", async () => {
  const codebase = await codebaseOf({
    'app/models/import/row.rb': 'class Import::Row < ApplicationRecord\nend\n',
    'app/models/import/tag_row.rb': 'class Import::TagRow < Import::Row\nend\n',
    'app/models/setting.rb': 'class Setting < RailsSettings::Base\nend\n',
    'app/models/search.rb': 'class Search < Forms::Base\nend\n',
    'db/schema.rb': 'ActiveRecord::Schema.define do\n  create_table "settings" do |t|\n  end\nend\n',
    'src/Entity/Sheet.php': '<?php\nuse Doctrine\\ORM\\Mapping as ORM;\n#[ORM\\Entity]\nclass Sheet {}\n',
    'src/Model/Draft.php': '<?php\nclass Draft extends Sheet {}\n',
  });
  expect(getModels(codebase).map(({ name }) => name)).toEqual([
    'Import::Row',
    'Import::TagRow',
    'Setting',
    'Sheet',
  ]);
});
