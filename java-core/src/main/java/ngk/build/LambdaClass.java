package ngk.build;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * The class that {@link java.lang.invoke.LambdaMetafactory} would make for one lambda or method
 * reference: a field for each captured value, and a method that calls the body.
 */
record LambdaClass(String name, InvokeDynamicInsnNode site) {
  private static final Type OBJECT = Type.getType(Object.class);

  private static final List<Type> PRIMITIVES = Arrays.asList(Type.getArgumentTypes("(ZCBSIJFD)V"));
  private static final List<String> BOXES =
      List.of("Boolean", "Character", "Byte", "Short", "Integer", "Long", "Float", "Double");

  /** Whether this is a plain lambda. Serializable ones have another factory, and are left alone. */
  static boolean replaces(InvokeDynamicInsnNode site) {
    return site.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")
        && site.bsm.getName().equals("metafactory");
  }

  private Type self() {
    return Type.getObjectType(name);
  }

  private Type implemented() {
    return Type.getReturnType(site.desc);
  }

  private Type[] captured() {
    return Type.getArgumentTypes(site.desc);
  }

  /** What takes the call site's place. A lambda that captures nothing has one instance. */
  AbstractInsnNode creation() {
    return captured().length == 0
        ? new FieldInsnNode(Opcodes.GETSTATIC, name, "ONLY", implemented().getDescriptor())
        : new MethodInsnNode(Opcodes.INVOKESTATIC, name, "capturing", site.desc);
  }

  ClassNode definition(int version, String nestHost) {
    ClassNode type = new ClassNode();
    type.visit(
        version,
        Opcodes.ACC_FINAL | Opcodes.ACC_SUPER | Opcodes.ACC_SYNTHETIC,
        name,
        null,
        OBJECT.getInternalName(),
        new String[] {implemented().getInternalName()});
    type.visitNestHost(nestHost);
    Method constructor = new Method("<init>", Type.VOID_TYPE, captured());
    addConstructor(type, constructor);
    addCreation(type, constructor);
    addCall(type);
    return type;
  }

  private void addConstructor(ClassNode type, Method constructor) {
    GeneratorAdapter code = method(type, Opcodes.ACC_PRIVATE, constructor);
    code.loadThis();
    code.invokeConstructor(OBJECT, new Method("<init>", "()V"));
    Type[] captured = captured();
    for (int i = 0; i < captured.length; i++) {
      int access = Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL;
      type.visitField(access, "c" + i, captured[i].getDescriptor(), null, null);
      code.loadThis();
      code.loadArg(i);
      code.putField(self(), "c" + i, captured[i]);
    }
    code.returnValue();
  }

  private void addCreation(ClassNode type, Method constructor) {
    boolean single = captured().length == 0;
    Method creator = single ? new Method("<clinit>", "()V") : new Method("capturing", site.desc);
    GeneratorAdapter code = method(type, Opcodes.ACC_STATIC, creator);
    code.newInstance(self());
    code.dup();
    code.loadArgs();
    code.invokeConstructor(self(), constructor);
    if (single) {
      int access = Opcodes.ACC_STATIC | Opcodes.ACC_FINAL;
      type.visitField(access, "ONLY", implemented().getDescriptor(), null, null);
      code.putStatic(self(), "ONLY", implemented());
    }
    code.returnValue();
  }

  /** The interface's method, which passes the captured values and its arguments to the body. */
  private void addCall(ClassNode type) {
    Type erased = (Type) site.bsmArgs[0];
    Handle body = (Handle) site.bsmArgs[1];
    Type[] declared = ((Type) site.bsmArgs[2]).getArgumentTypes();
    Type owner = Type.getObjectType(body.getOwner());
    boolean constructs = body.getTag() == Opcodes.H_NEWINVOKESPECIAL;
    GeneratorAdapter code =
        method(type, Opcodes.ACC_PUBLIC, new Method(site.name, erased.getDescriptor()));
    List<Type> wanted = new ArrayList<>(List.of(Type.getArgumentTypes(body.getDesc())));
    if (constructs) {
      code.newInstance(owner);
      code.dup();
    } else if (body.getTag() != Opcodes.H_INVOKESTATIC) {
      wanted.add(0, owner);
    }
    Type[] captured = captured();
    for (int i = 0; i < captured.length; i++) {
      code.loadThis();
      code.getField(self(), "c" + i, captured[i]);
    }
    for (int i = 0; i < declared.length; i++) {
      code.loadArg(i);
      convert(code, erased.getArgumentTypes()[i], declared[i]);
      convert(code, declared[i], wanted.get(captured.length + i));
    }
    code.visitMethodInsn(
        opcode(body), body.getOwner(), body.getName(), body.getDesc(), body.isInterface());
    if (!erased.getReturnType().equals(Type.VOID_TYPE)) {
      convert(
          code, constructs ? owner : Type.getReturnType(body.getDesc()), erased.getReturnType());
    }
    code.returnValue();
  }

  private static int opcode(Handle body) {
    return switch (body.getTag()) {
      case Opcodes.H_INVOKESTATIC -> Opcodes.INVOKESTATIC;
      case Opcodes.H_NEWINVOKESPECIAL -> Opcodes.INVOKESPECIAL;
      default -> body.isInterface() ? Opcodes.INVOKEINTERFACE : Opcodes.INVOKEVIRTUAL;
    };
  }

  /** Widens, boxes, unboxes or casts the value on top of the stack. */
  private static void convert(GeneratorAdapter code, Type from, Type to) {
    if (PRIMITIVES.contains(from)) {
      Type widened = PRIMITIVES.contains(to) ? to : unboxed(to, from);
      code.cast(from, widened);
      if (!PRIMITIVES.contains(to)) {
        code.valueOf(widened);
      }
    } else if (PRIMITIVES.contains(to)) {
      code.unbox(unboxed(from, to));
      code.cast(unboxed(from, to), to);
    } else if (!from.equals(to)) {
      code.checkCast(to);
    }
  }

  private static Type unboxed(Type box, Type otherwise) {
    int at = BOXES.indexOf(box.getClassName().replace("java.lang.", ""));
    return at < 0 ? otherwise : PRIMITIVES.get(at);
  }

  private static GeneratorAdapter method(ClassNode type, int access, Method method) {
    return new GeneratorAdapter(access, method, null, null, type);
  }
}
