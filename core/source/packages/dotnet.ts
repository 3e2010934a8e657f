import { baseName, joinPath } from '../../base/text/path.ts';
import { findText, readXml } from '../../base/text/xml.ts';
import { dependencyFields, keepEntries, type PackageReader } from './reader.ts';

export const dotnet: PackageReader = {
  ecosystem: 'dotnet',
  files: (tree) => ['.csproj', '.fsproj', '.vbproj'].flatMap((extension) => tree.withExtension(extension)),
  read(source) {
    const all = readXml(source.text);
    const literal = (name: string): string | undefined => {
      const text = findText(all, name);
      return text?.includes('$(') ? undefined : text;
    };
    const isTrue = (name: string): boolean => findText(all, name)?.toLowerCase() === 'true';
    const references = all.filter(({ name }) => name === 'PackageReference');
    const dependencies = references.map(({ attributes, children }) => ({
      name: attributes.Include ?? '',
      version: attributes.Version ?? findText(children, 'Version') ?? '',
      isDev: (attributes.PrivateAssets ?? findText(children, 'PrivateAssets'))?.toLowerCase() === 'all',
    }));
    const projects = all
      .filter(({ name }) => name === 'ProjectReference')
      .flatMap(
        ({ attributes }) => joinPath(source.folder, attributes.Include?.replaceAll('\\', '/') ?? '') ?? [],
      );
    const isPacked =
      isTrue('IsPackable') ||
      isTrue('GeneratePackageOnBuild') ||
      all.some(({ name }) => /^Package(Id|Tags|License)/.test(name));
    return {
      name: literal('PackageId') ?? baseName(source.file).replace(/\.\w+$/, ''),
      description: literal('Description') ?? literal('PackageDescription'),
      published: isPacked && findText(all, 'IsPackable')?.toLowerCase() !== 'false',
      entries: keepEntries(source, 'program', ['Program.cs', 'Program.fs', 'Program.vb']),
      ...dependencyFields(dependencies),
      ...(projects.length > 0 && { references: projects }),
    };
  },
};
