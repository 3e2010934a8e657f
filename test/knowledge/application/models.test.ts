import { expect, test } from 'vitest';
import { getModels, nameTargets } from '../../../core/knowledge/application/models.ts';
import { getSettings } from '../../../core/knowledge/application/settings.ts';
import { codebaseOf } from '../../support/codebase.ts';
import type { Files } from '../../support/repo.ts';

const CASES: Record<string, [Files, string[]]> = {
  Prisma: [
    {
      'prisma/schema.prisma':
        'model User {\n id Int @id\n role Role\n orders Order[]\n}\nenum Role {\n A\n}\nmodel Order {\n // note String\n total Int\n user User?\n}\n',
      'prisma/migrations/1_init/migration.sql': 'CREATE TABLE old (id int);',
    },
    ['Order(total) User', 'User(id role) Order[]'],
  ],
  'Drizzle, Mongoose, Sequelize and TypeORM': [
    {
      'a.ts':
        "import { pgTable } from 'drizzle-orm/pg-core';\nexport const posts = pgTable('post', { id: serial(), by: integer().references(() => users.id) });",
      'b.js':
        "const mongoose = require('mongoose');\nconst schema = new mongoose.Schema({ tags: [{ type: Id, ref: 'Tag' }], name: String });\nmongoose.model('Note', schema);",
      'c.js': "const Cart = sequelize.define('Cart', { total: DataTypes.INTEGER });\nCart.hasMany(Line);",
      'd.ts':
        "class Base { @PrimaryColumn() id: number }\n@Entity('cats')\nexport class Cat extends Base {\n  @Column()\n  name?: string\n  cached = 1\n  @OneToMany(() => Toy, (toy) => toy.cat)\n  toys: Toy[]\n}",
    },
    ['Cart(total) Line[]', 'Cat(id name) Toy[]', 'Note(tags name) Tag[]', 'posts(id by) users'],
  ],
  'Django, SQLAlchemy and SQLModel': [
    {
      'a/models.py': `from django.db import models
class Stamped(models.Model):
    created = models.DateTimeField()
    class Meta:
        abstract = True
class Post(Stamped):
    KINDS = ["a"]
    tags = models.ManyToManyField("b.Tag")
    parent = models.ForeignKey("self", models.CASCADE)
    def save(self):
        local = models.CharField()
class Manager(models.Manager): pass
`,
      'b/db.py': `from sqlmodel import SQLModel
class UserBase(SQLModel):
    email: str
class UserCreate(UserBase):
    password: str
class User(UserBase, table=True):
    items: list["Item"] = Relationship()
class Item(Base):
    __tablename__ = "items"
    id: Mapped[int] = mapped_column(primary_key=True)
links = Table("links", meta, Column("item_id", ForeignKey("items.id")))
`,
    },
    ['Item(id)', 'Post(created) Tag[] Post', 'User(email) Item[]', 'links(item_id) items'],
  ],
  Rails: [
    {
      'app/models/person.rb':
        'class Person < ApplicationRecord\n  has_many :posts,\n    class_name: "Entry"\n  def a = 1\n  belongs_to :team\nend\n',
      'app/models/admin.rb': 'class Admin < Person\nend\n',
      'app/models/report.rb': 'class Report < Exporter::Person\nend\n',
      'db/schema.rb': `ActiveRecord::Schema[7.1].define do
  create_table "people" do |t|
    t.string "name"
    t.index ["name"]
  end
  create_table "follows", id: false do |t|
    t.bigint "person_id"
  end
  add_foreign_key "follows", "people"
end
`,
    },
    ['Admin()', 'Person(id name) Entry[] Team', 'follows(person_id) Person'],
  ],
  Laravel: [
    {
      'app/Models/Song.php':
        "<?php\nuse Illuminate\\Database\\Eloquent\\Model;\nclass Song extends Model {\n  protected $fillable = ['a'];\n  public function album(): BelongsTo { return $this->belongsTo(Album::class); }\n}",
      'database/migrations/9_a.php':
        "<?php\nreturn new class {\n function up() { Schema::create('songs', function ($table) { $table->id(); $table->string('name'); $table->string('old'); $table->index('name'); }); }\n function down() { Schema::drop('songs'); }\n};",
      'database/migrations/10_b.php':
        "<?php\nSchema::table('songs', function ($table) { $table->dropColumn(['old']); $table->renameColumn('name', 'title'); });",
    },
    ['Song(id title) Album'],
  ],
  'JPA, Entity Framework and GORM': [
    {
      'Base.java': '@MappedSuperclass\nclass Base { @Id private Integer id; }',
      'Pet.java':
        '@Entity\nclass Pet extends Base {\n  static final long V = 1;\n  private String name;\n  @Transient int age;\n  @OneToMany private final Set<Visit> visits = new HashSet<>();\n  String getName() { return name; }\n}',
      'Db.cs':
        'namespace Shop;\npublic class Db : DbContext {\n  public DbSet<Cart> Carts { get; set; }\n  public virtual DbSet<Line> Lines => Set<Line>();\n}',
      'Cart.cs':
        'namespace Shop;\npublic class Cart {\n  public int Id { get; set; }\n  public List<Line> Lines { get; set; }\n}\npublic class Line {\n  public Cart Cart { get; set; }\n}',
      'm.go':
        'package m\ntype Team struct {\n\tID uint `gorm:"primaryKey"`\n\tSkip int `gorm:"-"`\n\tTeams []Team\n}\ntype Reply struct { Text string }\n',
    },
    ['Cart(Id) Line[]', 'Line() Cart', 'Pet(id name) Visit[]', 'Team(ID) Team[]'],
  ],
  SQL: [
    {
      'migrations/V2__a.sql': `CREATE TABLE IF NOT EXISTS "public"."users" (\n id int, -- key, (\n price decimal(8, 2) DEFAULT ',',\n key varchar(9),\n PRIMARY KEY (id)\n);\nCREATE TABLE gone (id int);\n-- +goose Down\nDROP TABLE users;`,
      'migrations/V10__b.sql':
        'ALTER TABLE users ADD COLUMN boss int REFERENCES users(id), DROP COLUMN price;\nDROP TABLE gone;\nALTER TABLE users RENAME TO people;',
      'migrations/V10__b.down.sql': 'DROP TABLE people;',
    },
    ['people(id key boss) people'],
  ],
  'SQL with dashes in a default, and a dropped key': [
    {
      'schema.sql':
        "CREATE TABLE users (mark text DEFAULT '--', key text);\nALTER TABLE users DROP key by_mark;",
    },
    ['users(mark key)'],
  ],
  'SQL that renames several columns at once': [
    {
      'schema.sql':
        'CREATE TABLE users (a int, b int);\nALTER TABLE users RENAME COLUMN a TO id, RENAME COLUMN b TO age;',
    },
    ['users(id age)'],
  ],
};

test.each(Object.entries(CASES))('%s', async (_name, [files, expected]) => {
  const models = getModels(await codebaseOf(files));
  expect(
    models.map((model) =>
      [`${model.name}(${model.columns.map(({ name }) => name).join(' ')})`, ...nameTargets(model)].join(' '),
    ),
  ).toEqual(expected);
});

test('settings come from the code and from example files, whose values stay out', async () => {
  const settings = getSettings(
    await codebaseOf({
      '.env.example':
        '\ufeff# The database to use, required. Any will do.\r\nDATABASE_URL=postgres://u:hunter2@db # local\r\n\r\n# Mail\r\n# export SMTP_PORT=25\r\n',
      'app/config.py':
        'class Settings(BaseSettings):\n    model_config = Config(env_prefix="shop_")\n    key: str\n    port: int = 1\nDEBUG = envbool("DEBUG")\n# envbool("OLD_FLAG")\nsettings = Settings()\n',
      'src/db.ts': '\nconnect(process.env.DATABASE_URL);\n',
      'src/db.test.ts': 'process.env.ONLY_IN_TESTS;\n',
    }),
  );
  expect(
    settings.map(({ name, path, line, isRequired }) => `${name} ${path}:${line}${isRequired ? '!' : ''}`),
  ).toEqual([
    'DATABASE_URL .env.example:2',
    'DEBUG app/config.py:5',
    'SHOP_KEY app/config.py:3!',
    'SHOP_PORT app/config.py:4',
    'SMTP_PORT .env.example:5',
  ]);
  expect(settings[0]).toMatchObject({
    about: 'The database to use, required.',
    read: { path: 'src/db.ts', line: 2 },
  });
  expect(JSON.stringify(settings)).not.toContain('hunter2');
});
