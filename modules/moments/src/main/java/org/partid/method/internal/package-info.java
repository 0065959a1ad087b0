/** The options that several methods share. */
@NullMarked
package org.partid.method.internal;

import org.jspecify.annotations.NullMarked;
