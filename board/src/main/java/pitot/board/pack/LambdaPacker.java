package pitot.board.pack;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Turns pitot's lambdas into ordinary classes. The JVM would make each one's class when it is first used, which takes
 * several times as long as loading one from the class-data archive, and a start uses hundreds.
 */
final class LambdaPacker {
    private LambdaPacker() {}

    /** Rewrites pitot's classes under the root of a class path. The libraries' stay as they are. */
    static void pack(Path root) throws IOException {
        Map<String, ClassNode> classes = read(root.resolve("pitot"));
        for (ClassNode owner : classes.values()) {
            ClassNode host = owner.nestHostClass == null ? owner : classes.get(owner.nestHostClass);
            replaceLambdas(owner, Objects.requireNonNull(host), root);
        }
        for (ClassNode each : classes.values()) {
            ClassWriter writer = new ClassWriter(0);
            each.accept(writer);
            Files.write(root.resolve(each.name + ".class"), writer.toByteArray());
        }
    }

    /** Each new class joins its owner's nest, since the body of a lambda is a private method. */
    private static void replaceLambdas(ClassNode owner, ClassNode host, Path root) throws IOException {
        int count = 0;
        for (MethodNode method : owner.methods) {
            for (AbstractInsnNode instruction : method.instructions.toArray()) {
                if (instruction instanceof InvokeDynamicInsnNode site && LambdaClass.canReplace(site)) {
                    String name = owner.name + "$$Lambda" + ++count;
                    LambdaClass lambda = new LambdaClass(name, host.name, site);
                    Files.write(root.resolve(name + ".class"), lambda.bytes());
                    host.visitNestMember(name);
                    method.instructions.set(site, lambda.creation());
                }
            }
        }
    }

    private static Map<String, ClassNode> read(Path folder) throws IOException {
        Map<String, ClassNode> classes = new TreeMap<>();
        for (Path file : Packer.classesIn(folder)) {
            ClassNode node = new ClassNode();
            new ClassReader(Files.readAllBytes(file)).accept(node, 0);
            classes.put(node.name, node);
        }
        return classes;
    }
}
