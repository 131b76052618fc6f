package ngk.build;

import java.util.List;
import java.util.Objects;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.RecordComponentNode;

/** A record's implicit {@code equals} and {@code hashCode}, as {@link Record} specifies them. */
final class RecordMethods {
  private static final Type OBJECTS = Type.getType(Objects.class);

  private RecordMethods() {}

  static boolean replaces(InvokeDynamicInsnNode site) {
    return site.bsm.getOwner().equals("java/lang/runtime/ObjectMethods")
        && !site.name.equals("toString");
  }

  static void rewrite(ClassNode record, MethodNode method) {
    method.instructions.clear();
    method.localVariables = null;
    GeneratorAdapter code = new GeneratorAdapter(method, method.access, method.name, method.desc);
    if (method.name.equals("equals")) {
      compare(record, code);
    } else {
      hash(record, code);
    }
  }

  private static void compare(ClassNode record, GeneratorAdapter code) {
    Type self = Type.getObjectType(record.name);
    Label different = code.newLabel();
    code.loadArg(0);
    code.instanceOf(self);
    code.ifZCmp(GeneratorAdapter.EQ, different);
    for (RecordComponentNode component : components(record)) {
      code.loadThis();
      boxed(code, self, component);
      code.loadArg(0);
      code.checkCast(self);
      boxed(code, self, component);
      code.invokeStatic(OBJECTS, Method.getMethod("boolean equals(Object, Object)"));
      code.ifZCmp(GeneratorAdapter.EQ, different);
    }
    code.push(true);
    code.returnValue();
    code.mark(different);
    code.getDelegate().visitFrame(Opcodes.F_SAME, 0, null, 0, null);
    code.push(false);
    code.returnValue();
  }

  private static void hash(ClassNode record, GeneratorAdapter code) {
    code.push(0);
    for (RecordComponentNode component : components(record)) {
      code.push(31);
      code.math(GeneratorAdapter.MUL, Type.INT_TYPE);
      code.loadThis();
      boxed(code, Type.getObjectType(record.name), component);
      code.invokeStatic(OBJECTS, Method.getMethod("int hashCode(Object)"));
      code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
    }
    code.returnValue();
  }

  private static List<RecordComponentNode> components(ClassNode record) {
    return Objects.requireNonNullElse(record.recordComponents, List.of());
  }

  /** Replaces the record on top of the stack by one of its components, as an object. */
  private static void boxed(GeneratorAdapter code, Type self, RecordComponentNode component) {
    Type type = Type.getType(component.descriptor);
    code.getField(self, component.name, type);
    code.valueOf(type);
  }
}
