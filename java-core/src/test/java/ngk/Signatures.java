package ngk;

import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What code outside the library may rely on in a type, one fact a line. Inherited members count, so
 * moving one to a superclass changes nothing.
 */
final class Signatures {
  private Signatures() {}

  /** Prints the lines of the named types. Run it on a release's jar to record that release. */
  public static void main(String[] names) throws ClassNotFoundException {
    for (String name : names) {
      of(Class.forName(name)).forEach(line -> System.out.println(name + " " + line));
    }
  }

  static SortedSet<String> of(Class<?> type) {
    SortedSet<String> lines = new TreeSet<>();
    if (!Modifier.isPublic(type.getModifiers())) {
      return lines;
    }
    lines.add(
        "is "
            + (type.isInterface() ? "an interface" : type.isRecord() ? "a record" : "a class")
            + list(" <", type.getTypeParameters(), ">"));
    Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()),
            Arrays.stream(type.getGenericInterfaces()))
        .filter(parent -> !List.<Type>of(Object.class, Record.class).contains(parent))
        .forEach(parent -> lines.add("extends " + parent.getTypeName()));
    Arrays.stream(type.getConstructors()).forEach(made -> lines.add("new" + parameters(made)));
    Arrays.stream(type.getFields())
        .forEach(
            field ->
                lines.add(member(field.getModifiers(), field.getName(), field.getGenericType())));
    List<Method> methods =
        Arrays.stream(type.getMethods())
            .filter(method -> method.getDeclaringClass() != Object.class && !method.isSynthetic())
            .toList();
    methods.forEach(
        m ->
            lines.add(
                member(m.getModifiers(), m.getName() + parameters(m), m.getGenericReturnType())));
    // One more abstract method would break every implementation outside the library.
    if (!Modifier.isFinal(type.getModifiers()) && !type.isSealed()) {
      lines.add(
          "is implemented by "
              + methods.stream()
                  .filter(method -> Modifier.isAbstract(method.getModifiers()))
                  .map(method -> method.getName() + parameters(method))
                  .sorted()
                  .toList());
    }
    return lines;
  }

  private static String member(int modifiers, String name, Type type) {
    return name + (Modifier.isStatic(modifiers) ? " static " : " ") + type.getTypeName();
  }

  private static String parameters(Executable member) {
    String types = list("", member.getGenericParameterTypes(), "");
    return "("
        + (member.isVarArgs() ? types.replaceAll("\\[]$", "...") : types)
        + ")"
        + list(" throws ", member.getGenericExceptionTypes(), "");
  }

  private static String list(String before, Type[] types, String after) {
    return types.length == 0
        ? ""
        : Arrays.stream(types)
            .map(Type::getTypeName)
            .collect(Collectors.joining(", ", before, after));
  }
}
