/** Holds a call's arguments to the input schema that was pinned. */
@NullMarked
package dev.sluice.schema;

import org.jspecify.annotations.NullMarked;
