package org.partid.method;

/**
 * A condition that holds an end back.
 *
 * @param condition in the user's words, with the cell of a conditional one
 * @param place the file and line that state it
 * @param dual the change in the end for each unit by which the condition is relaxed; for an
 *     equality, by which its right side is raised. NaN where a moment jumps
 */
public record Binding(String condition, String place, double dual) {}
