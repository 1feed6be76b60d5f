/** The bearer tokens of Sluice's own ports. */
@NullMarked
package dev.sluice.bearer;

import org.jspecify.annotations.NullMarked;
