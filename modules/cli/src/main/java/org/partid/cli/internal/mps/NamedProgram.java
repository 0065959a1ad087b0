package org.partid.cli.internal.mps;

import java.util.List;
import org.partid.solver.LinearProgram;

/**
 * A linear program with the names that a file gives it.
 *
 * @param constant what the objective adds to {@code cost'x}
 * @param notes for a file that was read, its warnings; for one to be written, its comments
 */
public record NamedProgram(
    LinearProgram program,
    double constant,
    List<String> variables,
    List<String> rows,
    List<String> notes) {}
