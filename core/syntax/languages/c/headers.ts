export const HEADER_EXTENSIONS: readonly string[] = [
  '.h',
  '.hh',
  '.hpp',
  '.hxx',
  '.h++',
  '.inl',
  '.ipp',
  '.tpp',
];
