/** Helpers that partid's own modules share. Not an API. */
@NullMarked
package org.partid.moments.internal;

import org.jspecify.annotations.NullMarked;
