import { expect, test } from 'vitest';
import { linked, outline, parsed } from '../../support/sources.ts';

test('reads C# declarations', async () => {
  const facts = await parsed(
    'A.cs',
    `namespace A.B;
/// <summary>Sells <see cref="Item"/> things.</summary>
[Route("a"), Authorize]
public sealed class Shop<T>(int size) : Base(size), IShop where T : class
{
#region Parts
    public string Name { get; init; } = $"{F("}")} {{" + @"a""\\";
    int count;
    public Shop() : this(1) { }
    public Task<int> Sell(Item item) => inner.Sell(item);
    void Hide<U>() where U : class { Environment.GetEnvironmentVariable("SHOP"); }
#endregion
}
public interface IShop { void Open(); }`,
  );
  expect(outline(facts)).toEqual([
    '+ class Shop: public sealed class Shop<T>(int size) : Base(size), IShop where T : class',
    '+ property Shop.Name: public string Name',
    '+ method Shop.constructor: public Shop()',
    '+ method Shop.Sell: public Task<int> Sell(Item item)',
    '- method Shop.Hide: void Hide<U>() where U : class',
    '+ interface IShop: public interface IShop',
    '+ method IShop.Open: void Open()',
  ]);
  expect(facts.symbols[0]).toMatchObject({
    doc: 'Sells Item things.',
    bases: ['Base', 'IShop'],
    decorators: ['Route', 'Authorize'],
  });
  expect(facts.symbols[3].forwardsTo).toBe('inner.Sell');
  expect(facts.env).toEqual([{ name: 'SHOP', line: 11 }]);
  expect(facts.problem).toBeUndefined();
  expect((await parsed('P.cs', 'using A;\nvar app = Build();\napp.Run();')).entry).toBe(2);
});

test('links C# by namespace, within what a project references', async () => {
  const of = await linked({
    'App/App.csproj':
      '<ProjectReference Include="..\\Lib\\Lib.csproj" /><PackageReference Include="Serilog" />',
    'Lib/Lib.csproj': '',
    'Far/Far.csproj': '',
    'Far/Order.cs': 'namespace Co; public class Order {} public class Hidden {}',
    'Lib/Order.cs': 'namespace Co; public class Order { public void Ship() {} }',
    'Lib/Status.cs': 'namespace Co; public class Status { public int Code { get; } }',
    'Lib/Mark.cs': 'namespace Co { namespace Meta { public class MarkAttribute {} } }',
    'Lib/Ext.cs': 'namespace Co.Meta; public static class Ext { public static void Audit(this Order o) {} }',
    'Lib/Calc.cs': 'namespace Z; public static class Calc { public static int Twice(int a) => a; }',
    'Lib/Long.cs': 'namespace Z; public class Long {}',
    'Lib/Kit.A.cs':
      'namespace Co; public partial class Kit { public class A { public static void New() {} } }',
    'Lib/Kit.B.cs':
      'namespace Co; public partial class Kit { public class B { public static void New() {} } }',
    'App/Usings.cs': 'global using Co.Meta;',
    'App/Page.More.cs': 'namespace Co.App; partial class Page { void More() {} }',
    'App/Page.cs': `using System.Linq; using Serilog.Events; using static Z.Calc; using Short = Z.Long;
namespace Co.App;
[Mark] partial class Page : Inherited {
  void Go(Order o, Short s, Hidden h) {
    o.Ship(); o.Audit(); Twice(Status.Code); More(); Kit.A.New(); Use(new Row { Status = Status });
  }
}`,
  });
  expect(of('App/Page.cs')).toEqual({
    uses: {
      'Lib/Order.cs': 'Order Ship',
      'Lib/Mark.cs': 'MarkAttribute',
      'Lib/Ext.cs': 'Audit Ext',
      'Lib/Calc.cs': 'Calc Twice',
      'Lib/Long.cs': 'Long',
      'Lib/Kit.A.cs': 'A Kit New',
      'App/Page.More.cs': 'More',
    },
    external: ['Serilog'],
    broken: [],
  });
});
