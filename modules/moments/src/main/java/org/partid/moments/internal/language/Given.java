package org.partid.moments.internal.language;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.partid.moments.internal.graph.Node;

/**
 * A conditioning variable.
 *
 * @param name as it was first written
 * @param values in each row; none if it depends on the first stage
 * @param text each row's text, where the values are only codes
 */
public record Given(String name, Node node, double[] values, @Nullable IntFunction<String> text) {}
