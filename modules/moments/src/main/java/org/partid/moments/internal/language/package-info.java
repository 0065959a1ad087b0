/** The model file and its expression language, from text to a graph. Not an API. */
@NullMarked
package org.partid.moments.internal.language;

import org.jspecify.annotations.NullMarked;
