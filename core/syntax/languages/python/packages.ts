// The standard library of Python 3.8 to 3.14.
const STANDARD = new Set(
  `__future__ __main__ _thread _typeshed _collections_abc _ast _io _weakref _winapi abc aifc annotationlib
  antigravity argparse array ast asynchat asyncio asyncore atexit audioop base64 bdb binascii binhex
  bisect builtins bz2 cProfile calendar cgi cgitb chunk cmath cmd code codecs codeop collections colorsys
  compileall compression concurrent configparser contextlib contextvars copy copyreg crypt csv ctypes
  curses dataclasses datetime dbm decimal difflib dis distutils doctest dummy_threading email encodings
  ensurepip enum errno faulthandler fcntl filecmp fileinput fnmatch fractions ftplib functools gc
  genericpath getopt getpass gettext glob graphlib grp gzip hashlib heapq hmac html http idlelib imaplib
  imghdr imp importlib inspect io ipaddress itertools json keyword lib2to3 linecache locale logging lzma
  macpath mailbox mailcap marshal math mimetypes mmap modulefinder msilib msvcrt multiprocessing netrc nis
  nntplib nt ntpath nturl2path numbers opcode operator optparse os ossaudiodev pathlib pdb pickle
  pickletools pipes pkgutil platform plistlib poplib posix posixpath pprint profile pstats pty pwd
  py_compile pyclbr pydoc pydoc_data pyexpat queue quopri random re readline reprlib resource rlcompleter
  runpy sched secrets select selectors shelve shlex shutil signal site smtpd smtplib sndhdr socket
  socketserver spwd sqlite3 sre_compile sre_constants sre_parse ssl stat statistics string stringprep
  struct subprocess sunau symtable sys sysconfig syslog tabnanny tarfile telnetlib tempfile termios
  textwrap this threading time timeit tkinter token tokenize tomllib trace traceback tracemalloc tty
  turtle turtledemo types typing unicodedata unittest urllib uu uuid venv warnings wave weakref webbrowser
  winreg winsound wsgiref xdrlib xml xmlrpc zipapp zipfile zipimport zlib zoneinfo`.split(/\s+/),
);

// Well-known distributions whose import name is not their own.
const DISTRIBUTIONS = new Map([
  ['IPython', 'ipython'],
  ['OpenSSL', 'pyopenssl'],
  ['PIL', 'pillow'],
  ['_pytest', 'pytest'],
  ['attr', 'attrs'],
  ['bs4', 'beautifulsoup4'],
  ['cv2', 'opencv-python'],
  ['dateutil', 'python-dateutil'],
  ['docx', 'python-docx'],
  ['dotenv', 'python-dotenv'],
  ['git', 'gitpython'],
  ['grpc', 'grpcio'],
  ['jwt', 'pyjwt'],
  ['mpl_toolkits', 'matplotlib'],
  ['pkg_resources', 'setuptools'],
  ['rest_framework', 'djangorestframework'],
  ['serial', 'pyserial'],
  ['skimage', 'scikit-image'],
  ['sklearn', 'scikit-learn'],
  ['yaml', 'pyyaml'],
  ['zmq', 'pyzmq'],
]);

export function isStandard(topLevelName: string): boolean {
  return STANDARD.has(topLevelName);
}

/** The name to install, normalised as package indexes do. */
export function nameDistribution(topLevelName: string): string {
  return DISTRIBUTIONS.get(topLevelName) ?? topLevelName.toLowerCase().replace(/(?<=.)_+/g, '-');
}
