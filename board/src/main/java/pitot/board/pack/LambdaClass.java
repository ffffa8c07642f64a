package pitot.board.pack;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** The class that {@link java.lang.invoke.LambdaMetafactory} would make for one lambda or method reference. */
final class LambdaClass {
    private static final Type OBJECT = Type.getType(Object.class);
    private static final Type CHARACTER = Type.getType(Character.class);
    private static final String INSTANCE = "INSTANCE";
    private static final String FACTORY = "capture$";
    private static final String FIELD = "captured";

    /** The instruction for each kind of method handle. */
    private static final Map<Integer, Integer> CALLS = Map.of(
            Opcodes.H_INVOKESTATIC, Opcodes.INVOKESTATIC,
            Opcodes.H_INVOKEVIRTUAL, Opcodes.INVOKEVIRTUAL,
            Opcodes.H_INVOKEINTERFACE, Opcodes.INVOKEINTERFACE,
            Opcodes.H_NEWINVOKESPECIAL, Opcodes.INVOKESPECIAL);

    private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    private final InvokeDynamicInsnNode site;
    private final Type self;
    private final Type face;
    private final Type[] captured;
    private final Method constructor;

    LambdaClass(String name, String nestHost, InvokeDynamicInsnNode site) {
        this.site = site;
        this.self = Type.getObjectType(name);
        this.face = Type.getReturnType(site.desc);
        this.captured = Type.getArgumentTypes(site.desc);
        this.constructor = new Method("<init>", Type.VOID_TYPE, captured);
        String[] interfaces = {face.getInternalName()};
        writer.visit(
                Opcodes.V17, ACC_FINAL | ACC_SUPER | ACC_SYNTHETIC, name, null, OBJECT.getInternalName(), interfaces);
        writer.visitNestHost(nestHost);
        addConstructor();
        if (captured.length == 0) {
            addInstance();
        } else {
            addFactory();
        }
        addCall();
    }

    /** A lambda that is serializable, or needs bridges, has another bootstrap method and is left to the JVM. */
    static boolean canReplace(InvokeDynamicInsnNode site) {
        return site.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")
                && site.bsm.getName().equals("metafactory")
                && CALLS.containsKey(((Handle) site.bsmArgs[1]).getTag());
    }

    byte[] bytes() {
        return writer.toByteArray();
    }

    /** The instruction that takes the place of the call site. */
    AbstractInsnNode creation() {
        return captured.length == 0
                ? new FieldInsnNode(Opcodes.GETSTATIC, self.getInternalName(), INSTANCE, face.getDescriptor())
                : new MethodInsnNode(Opcodes.INVOKESTATIC, self.getInternalName(), FACTORY, site.desc);
    }

    private void addConstructor() {
        GeneratorAdapter code = begin(ACC_PRIVATE, constructor);
        code.loadThis();
        code.invokeConstructor(OBJECT, Method.getMethod("void <init>()"));
        for (int index = 0; index < captured.length; index++) {
            writer.visitField(ACC_PRIVATE | ACC_FINAL, FIELD + index, captured[index].getDescriptor(), null, null);
            code.loadThis();
            code.loadArg(index);
            code.putField(self, FIELD + index, captured[index]);
        }
        end(code);
    }

    /** As with the JVM's own, a lambda that captures nothing allocates nothing. */
    private void addInstance() {
        writer.visitField(ACC_STATIC | ACC_FINAL, INSTANCE, face.getDescriptor(), null, null);
        GeneratorAdapter code = begin(ACC_STATIC, Method.getMethod("void <clinit>()"));
        construct(code);
        code.putStatic(self, INSTANCE, face);
        end(code);
    }

    private void addFactory() {
        GeneratorAdapter code = begin(ACC_STATIC, new Method(FACTORY, site.desc));
        construct(code);
        end(code);
    }

    /** The interface's method, which passes what was captured, and then its own arguments, to the target. */
    private void addCall() {
        Type erased = (Type) site.bsmArgs[0];
        Handle target = (Handle) site.bsmArgs[1];
        Type[] declared = ((Type) site.bsmArgs[2]).getArgumentTypes();
        Type owner = Type.getObjectType(target.getOwner());
        List<Type> parameters = new ArrayList<>(List.of(Type.getArgumentTypes(target.getDesc())));
        Type result = Type.getReturnType(target.getDesc());
        GeneratorAdapter code = begin(ACC_PUBLIC, new Method(site.name, erased.getDescriptor()));
        if (target.getTag() == Opcodes.H_NEWINVOKESPECIAL) {
            code.newInstance(owner);
            code.dup();
            result = owner;
        } else if (target.getTag() != Opcodes.H_INVOKESTATIC) {
            parameters.add(0, owner);
        }
        for (int index = 0; index < captured.length; index++) {
            code.loadThis();
            code.getField(self, FIELD + index, captured[index]);
        }
        for (int index = 0; index < declared.length; index++) {
            code.loadArg(index);
            convert(code, erased.getArgumentTypes()[index], declared[index]);
            convert(code, declared[index], parameters.get(captured.length + index));
        }
        int call = Objects.requireNonNull(CALLS.get(target.getTag()));
        code.visitMethodInsn(call, target.getOwner(), target.getName(), target.getDesc(), target.isInterface());
        convert(code, result, erased.getReturnType());
        end(code);
    }

    private void construct(GeneratorAdapter code) {
        code.newInstance(self);
        code.dup();
        code.loadArgs();
        code.invokeConstructor(self, constructor);
    }

    private GeneratorAdapter begin(int access, Method method) {
        return new GeneratorAdapter(access, method, null, null, writer);
    }

    private static void end(GeneratorAdapter code) {
        code.returnValue();
        code.endMethod();
    }

    private static void convert(GeneratorAdapter code, Type from, Type to) {
        if (from.equals(to) || to.equals(Type.VOID_TYPE)) {
            return;
        }
        if (isPrimitive(from) && isPrimitive(to)) {
            code.cast(from, to);
        } else if (isPrimitive(from)) {
            code.valueOf(from);
        } else if (!isPrimitive(to)) {
            code.checkCast(to);
        } else if (from.equals(CHARACTER)) {
            // It is no Number, but may be widened to one.
            code.unbox(Type.CHAR_TYPE);
            code.cast(Type.CHAR_TYPE, to);
        } else {
            code.unbox(to);
        }
    }

    private static boolean isPrimitive(Type type) {
        return type.getSort() < Type.ARRAY;
    }
}
