/** Remembers each tool's definition, and notices when a server changes it. */
@NullMarked
package dev.sluice.pin;

import org.jspecify.annotations.NullMarked;
