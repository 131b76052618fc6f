package ngk.build;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Writes out, when the jar is built, the code that the JVM would otherwise generate in every new
 * process: a class for each lambda, and each record's {@code equals} and {@code hashCode}. A fit
 * meets about 900 lambdas, and generating them takes longer than a small table's arithmetic.
 */
public final class Prelink {
  /**
   * The classes that a small default fit hardly uses are left as they are, which keeps the jar
   * small.
   */
  private static final Pattern SELDOM_USED =
      Pattern.compile(
          "ngk/(polyglot|internal/(studies/(?!simulate)|frontend/(plot|calls/(?!FitCall|Contrast))|model/local)).*");

  private final Map<String, ClassNode> classes = new TreeMap<>();

  /** The class of each distinct lambda. Equal method references share one. */
  private final Map<List<Object>, LambdaClass> known = new HashMap<>();

  private Prelink() {}

  /**
   * Copies the folder of compiled classes, the first argument, to the second, which it replaces.
   */
  public static void main(String[] arguments) throws IOException {
    Path from = Path.of(arguments[0]);
    Path to = Path.of(arguments[1]);
    for (Path stale : files(to)) {
      Files.delete(stale);
    }
    Prelink linker = new Prelink();
    for (Path file : files(from)) {
      if (file.toString().endsWith(".class")) {
        ClassNode type = new ClassNode();
        new ClassReader(Files.readAllBytes(file)).accept(type, 0);
        linker.classes.put(type.name, type);
      } else {
        write(to.resolve(from.relativize(file)), Files.readAllBytes(file));
      }
    }
    List.copyOf(linker.classes.values()).stream()
        .filter(type -> !SELDOM_USED.matcher(type.name).matches())
        .forEach(linker::link);
    for (ClassNode type : linker.classes.values()) {
      ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
      type.accept(writer);
      write(to.resolve(type.name + ".class"), writer.toByteArray());
    }
  }

  private void link(ClassNode host) {
    ClassNode nest = host.nestHostClass == null ? host : classes.get(host.nestHostClass);
    List<ClassNode> lambdas = new ArrayList<>();
    for (MethodNode method : host.methods) {
      for (AbstractInsnNode instruction : method.instructions.toArray()) {
        if (instruction instanceof InvokeDynamicInsnNode site) {
          if (LambdaClass.replaces(site)) {
            LambdaClass fresh = new LambdaClass(host.name + "$$" + lambdas.size(), site);
            LambdaClass lambda = known.computeIfAbsent(identity(nest, site), unused -> fresh);
            if (lambda.name().equals(fresh.name())) {
              lambdas.add(lambda.definition(host.version, nest.name));
            }
            method.instructions.set(site, lambda.creation());
          } else if (RecordMethods.replaces(site)) {
            RecordMethods.rewrite(host, method);
          }
        }
      }
    }
    // As a member of the nest, a lambda may call the private method that holds its body.
    for (ClassNode lambda : lambdas) {
      nest.visitNestMember(lambda.name);
      classes.put(lambda.name, lambda);
    }
  }

  /**
   * Call sites can share a class if they do the same thing, in the same package. A private body is
   * reachable only from its own nest, so it is only ever named there.
   */
  private static List<Object> identity(ClassNode nest, InvokeDynamicInsnNode site) {
    String folder = nest.name.substring(0, nest.name.lastIndexOf('/'));
    return List.of(folder, site.name, site.desc, List.of(site.bsmArgs));
  }

  private static List<Path> files(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile).toList();
    }
  }

  private static void write(Path file, byte[] content) throws IOException {
    Files.createDirectories(file.getParent());
    Files.write(file, content);
  }
}
