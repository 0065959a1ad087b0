/** A back end for partid, in a jar of its own. */
@NullMarked
package org.example.selfdual;

import org.jspecify.annotations.NullMarked;
