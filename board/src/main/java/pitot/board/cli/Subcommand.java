package pitot.board.cli;

import java.util.ServiceLoader;

/** A picocli command that another jar adds to {@code pitot}, through {@link ServiceLoader}. */
public interface Subcommand {}
