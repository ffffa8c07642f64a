package pitot.board.signal.plant;

import java.util.List;

/** A running plant's variables. Any thread may read them, and no call blocks or allocates. */
public interface PlantView {
    /** The variables, in the order of the rig file. The list never changes. */
    List<String> names();

    /** The latest value of the variable at this index of {@link #names}. It may be NaN or infinite. */
    double value(int index);

    /** The plant's time at its latest step. */
    double seconds();

    long stepNanos();
}
