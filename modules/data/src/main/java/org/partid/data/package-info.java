/** Tables, and the readers that make them from files. */
@NullMarked
package org.partid.data;

import org.jspecify.annotations.NullMarked;
