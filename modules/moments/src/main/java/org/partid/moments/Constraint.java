package org.partid.moments;

/**
 * A restriction on the parameters alone.
 *
 * @param label the condition in the user's words
 * @param excess the function that must be at most 0, or equal to 0
 * @param isEquality which of the two
 * @param place the file and line that state it
 */
public record Constraint(
    String label, ParameterFunction excess, boolean isEquality, String place) {}
