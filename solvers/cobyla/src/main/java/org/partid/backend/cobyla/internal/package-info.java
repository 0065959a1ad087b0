/** The jcobyla adapter. It is reached through the solver registry, and is not an API. */
@NullMarked
package org.partid.backend.cobyla.internal;

import org.jspecify.annotations.NullMarked;
