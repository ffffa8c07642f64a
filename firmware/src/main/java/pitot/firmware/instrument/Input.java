package pitot.firmware.instrument;

import org.jspecify.annotations.Nullable;
import pitot.firmware.measure.Quantity;

/**
 * Something that a model measures or senses.
 *
 * @param initial its simulated value until one is given, as a person would write it
 * @param usual the range that it usually moves in, as a person would write it; it is no limit
 */
public record Input(String name, Quantity quantity, String initial, String usual, String meaning) {
    /** A contact, which is 0 when open and 1 when closed. */
    public static Input contact(String name, String meaning) {
        return new Input(name, Quantity.PLAIN, "0", "0..1", meaning);
    }

    /** Whether it is one that {@link #contact} makes. */
    public boolean isContact() {
        return equals(contact(name, meaning));
    }

    /** Written out, since the JVM takes 25 ms of a start to link a record's own. */
    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Input input
                        && name.equals(input.name)
                        && initial.equals(input.initial)
                        && usual.equals(input.usual)
                        && meaning.equals(input.meaning)
                        && quantity.equals(input.quantity));
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }
}
