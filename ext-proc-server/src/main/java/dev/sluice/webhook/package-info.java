/** Alerts, and their delivery to the operator's receivers. */
@NullMarked
package dev.sluice.webhook;

import org.jspecify.annotations.NullMarked;
