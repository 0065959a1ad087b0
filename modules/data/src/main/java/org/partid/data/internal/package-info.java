/** The reading and writing of files, before any table is made of them. */
@NullMarked
package org.partid.data.internal;

import org.jspecify.annotations.NullMarked;
