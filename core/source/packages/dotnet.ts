import { nameOf } from '../../base/text/path.ts';
import { dependencyFields, entriesAt, type PackageReader } from './reader.ts';
import { attributeOf, parseXml, textIn } from './xml.ts';

export const dotnet: PackageReader = {
  ecosystem: 'dotnet',
  files: (tree) => ['.csproj', '.fsproj', '.vbproj'].flatMap((extension) => tree.withExtension(extension)),
  read(source) {
    const all = parseXml(source.text);
    const literal = (name: string): string | undefined => {
      const text = textIn(all, name);
      return text?.includes('$(') ? undefined : text;
    };
    const isTrue = (name: string): boolean => textIn(all, name)?.toLowerCase() === 'true';
    const references = all.filter(({ name }) => name === 'PackageReference');
    const dependencies = references.map((reference) => ({
      name: attributeOf(reference, 'Include') ?? '',
      version: attributeOf(reference, 'Version') ?? textIn(reference.children, 'Version') ?? '',
      isDev:
        (
          attributeOf(reference, 'PrivateAssets') ?? textIn(reference.children, 'PrivateAssets')
        )?.toLowerCase() === 'all',
    }));
    const isPacked =
      isTrue('IsPackable') ||
      isTrue('GeneratePackageOnBuild') ||
      all.some(({ name }) => /^Package(Id|Tags|License)/.test(name));
    return {
      name: literal('PackageId') ?? nameOf(source.file).replace(/\.\w+$/, ''),
      description: literal('Description') ?? literal('PackageDescription'),
      published: isPacked && textIn(all, 'IsPackable')?.toLowerCase() !== 'false',
      entries: entriesAt(source, 'program', ['Program.cs', 'Program.fs', 'Program.vb']),
      ...dependencyFields(dependencies),
    };
  },
};
