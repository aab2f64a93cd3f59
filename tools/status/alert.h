/* SPDX-License-Identifier: GPL-2.0-only */
/* Alerts: which of them come forward, and the notice with which each starts. */
#ifndef LCDCTL_STATUS_ALERT_H
#define LCDCTL_STATUS_ALERT_H

#include "panel/panel.h"
#include "status/book.h"

/**
 * struct announcement - the notice of the alert that is %ANNOUNCING; zeroed while there is none
 * @file: it lasts while this is open, so it can be ended without ending other notices
 * @ends: when its time is over
 * @shown: what it says
 */
struct announcement {
	struct panel_file file;
	s64 ends;
	struct view shown;
};

u32 follow_alerts(struct book *book, struct announcement *notice);
int announce(struct announcement *notice, struct book *book, unsigned int page,
	     const struct panel *panel, const struct view *screen, struct fault *fault);
bool announcement_shows(const struct announcement *notice);
void end_announcement(struct announcement *notice);
void dismiss_alert(struct book *book, unsigned int page);

#endif
