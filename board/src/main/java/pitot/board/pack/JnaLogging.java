package pitot.board.pack;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.SimpleRemapper;
import pitot.board.linux.port.JnaLog;

/** Has JNA's classes use {@link JnaLog}. */
final class JnaLogging extends SimpleRemapper {
    private static final String LOGGER = Type.getInternalName(Logger.class);
    private static final List<String> OFFERED = Stream.of(JnaLog.class.getDeclaredMethods())
            .map(method -> method.getName() + Type.getMethodDescriptor(method))
            .toList();

    private JnaLogging() {
        super(LOGGER, Type.getInternalName(JnaLog.class));
    }

    /** Rewrites the classes under a folder. It fails if they call a method that {@link JnaLog} lacks. */
    static void redirect(Path folder) throws IOException {
        for (Path file : Packer.classesIn(folder)) {
            ClassWriter writer = new ClassWriter(0);
            new ClassReader(Files.readAllBytes(file)).accept(new ClassRemapper(writer, new JnaLogging()), 0);
            Files.write(file, writer.toByteArray());
        }
    }

    @Override
    public String mapMethodName(String owner, String name, String descriptor) {
        if (owner.equals(LOGGER) && !OFFERED.contains(name + mapMethodDesc(descriptor))) {
            throw new IllegalStateException("JNA calls Logger." + name + descriptor + "; add it to JnaLog");
        }
        return name;
    }
}
