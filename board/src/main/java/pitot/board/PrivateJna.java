package pitot.board;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs code with pitot's own copy of JNA, whatever version is on the class path. The JUnit library renames its other
 * libraries, but JNA's native part finds its classes by name. So that library holds JNA as a jar, which only this class
 * loader reads.
 */
public final class PrivateJna extends URLClassLoader {
    private static final String JAR = "jna.jar";
    private static final String JNA = "com.sun.jna.";

    private final List<String> packages;

    private PrivateJna(URL jar, ClassLoader parent, List<String> packages) {
        super("pitot-jna", new URL[] {jar}, parent);
        this.packages = packages;
    }

    /**
     * Makes an instance of a class that uses JNA. Each call loads JNA again, so keep the result.
     *
     * @param type its interface, which must lie outside {@code packages}, as must all types that the interface names
     * @param className a public class with a public constructor that takes nothing
     * @param packages the packages, with their subpackages, of that class and of all that it reaches JNA through
     */
    public static <T> T create(Class<T> type, String className, String... packages) {
        try (InputStream jar = PrivateJna.class.getResourceAsStream(JAR)) {
            ClassLoader loader = jar == null
                    ? type.getClassLoader()
                    : new PrivateJna(unpack(jar), type.getClassLoader(), List.of(packages));
            return loader.loadClass(className).asSubclass(type).getConstructor().newInstance();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        } catch (ReflectiveOperationException failure) {
            throw new LinkageError("cannot load " + className, failure);
        }
    }

    /** Looks here first, so that JNA finds the native part of its own version. */
    @Override
    public @Nullable URL getResource(String name) {
        URL own = findResource(name);
        return own != null ? own : super.getResource(name);
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            if (loaded != null) {
                return loaded;
            }
            if (name.startsWith(JNA)) {
                return findClass(name);
            }
            return packages.stream().anyMatch(each -> name.startsWith(each + "."))
                    ? defineAgain(name)
                    : super.loadClass(name, resolve);
        }
    }

    private Class<?> defineAgain(String name) throws ClassNotFoundException {
        try (InputStream in = getParent().getResourceAsStream(name.replace('.', '/') + ".class")) {
            if (in == null) {
                throw new ClassNotFoundException(name);
            }
            byte[] bytes = in.readAllBytes();
            return defineClass(name, bytes, 0, bytes.length);
        } catch (IOException failure) {
            throw new ClassNotFoundException(name, failure);
        }
    }

    private static URL unpack(InputStream jar) throws IOException {
        Path folder = Files.createTempDirectory("pitot-jna");
        Path file = folder.resolve(JAR);
        folder.toFile().deleteOnExit();
        file.toFile().deleteOnExit();
        Files.copy(jar, file);
        return file.toUri().toURL();
    }
}
