package pitot.hal;

import java.util.List;

/** A display of characters. */
@FunctionalInterface
public interface Display {
    /** Shows these rows, from the top, in place of all that was there. The list never changes afterwards. */
    void show(List<String> rows);
}
