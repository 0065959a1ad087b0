package org.partid.moments;

/**
 * An option's value as the user wrote it.
 *
 * @param text the value
 * @param place the file and line, or the flag
 */
public record Setting(String text, String place) {}
