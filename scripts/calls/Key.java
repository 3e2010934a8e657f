// Prints a row of JSON for each call that javac resolves. Run it in the repository, with the files on stdin.
import com.sun.source.tree.*;
import com.sun.source.util.*;
import java.io.*;
import java.util.*;
import javax.lang.model.element.*;
import javax.tools.*;

public class Key {
  static Trees trees;

  static String locate(CompilationUnitTree file, long offset) {
    String path = file.getSourceFile().getName();
    return "\"path\":\"" + path + "\",\"line\":" + file.getLineMap().getLineNumber(offset);
  }

  static void print(CompilationUnitTree file, long offset, Element callee, boolean isNew) {
    if (!(callee instanceof ExecutableElement)) return;
    TreePath declared = trees.getPath(callee);
    String kind = "other";
    String to = "";
    if (declared != null && declared.getLeaf() instanceof MethodTree method) {
      CompilationUnitTree home = declared.getCompilationUnit();
      Tree body = method.getBody();
      // The end of a header lies inside its declaration, however many annotations come first.
      long end = trees.getSourcePositions().getEndPosition(home, method);
      long header = body == null ? end - 1 : trees.getSourcePositions().getStartPosition(home, body);
      if (end < 0) return;
      to = "{" + locate(home, header) + "}";
      if (body != null) kind = isNew || callee.getModifiers().contains(Modifier.STATIC) ? "function" : "method";
    } else if (trees.getPath(callee.getEnclosingElement()) != null) return;
    Name name = (isNew ? callee.getEnclosingElement() : callee).getSimpleName();
    System.out.printf("{%s,\"name\":\"%s\",\"kind\":\"%s\",\"to\":[%s]}%n", locate(file, offset), name, kind, to);
  }

  /** javac picks any overload for an argument whose type comes from a missing library. */
  static boolean hasKnownTypes(TreePath call, List<? extends ExpressionTree> arguments) {
    return arguments.stream()
        .map(argument -> trees.getTypeMirror(new TreePath(call, argument)))
        .allMatch(type -> type != null && type.getKind() != javax.lang.model.type.TypeKind.ERROR);
  }

  public static void main(String[] arguments) throws IOException {
    List<String> paths = new BufferedReader(new InputStreamReader(System.in)).lines()
        .filter(path -> !path.endsWith("module-info.java")).toList();
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    // It must go on to resolve names although some libraries are missing.
    List<String> options = List.of("-proc:none", "-XDshould-stop.ifError=FLOW", "-encoding", "UTF-8");
    JavacTask task = (JavacTask) compiler.getTask(null, null, diagnostic -> {}, options, null,
        compiler.getStandardFileManager(null, null, null).getJavaFileObjectsFromStrings(paths));
    trees = Trees.instance(task);
    Iterable<? extends CompilationUnitTree> files = task.parse();
    task.analyze();
    for (CompilationUnitTree file : files) {
      SourcePositions positions = trees.getSourcePositions();
      new TreePathScanner<Void, Void>() {
        @Override
        public Void visitMethodInvocation(MethodInvocationTree call, Void unused) {
          Element callee = trees.getElement(getCurrentPath());
          long end = positions.getEndPosition(file, call.getMethodSelect());
          if (callee != null && callee.getKind() == ElementKind.METHOD && end > 0
              && hasKnownTypes(getCurrentPath(), call.getArguments()))
            print(file, end - 1, callee, false);
          return super.visitMethodInvocation(call, unused);
        }

        @Override
        public Void visitNewClass(NewClassTree creation, Void unused) {
          long start = positions.getStartPosition(file, creation.getIdentifier());
          if (creation.getClassBody() == null && positions.getEndPosition(file, creation.getIdentifier()) > 0
              && hasKnownTypes(getCurrentPath(), creation.getArguments()))
            print(file, start, trees.getElement(getCurrentPath()), true);
          return super.visitNewClass(creation, unused);
        }
      }.scan(file, null);
    }
  }
}
