#include "convert/face.h"

fcv_outline_kind fcv_face_report_outlines(const fcv_face_report *report)
{
    return report->kind;
}

bool fcv_face_report_carried(const fcv_face_report *report)
{
    return report->carried;
}

double fcv_face_report_tolerance(const fcv_face_report *report)
{
    return report->tolerance;
}

double fcv_face_report_deviation(const fcv_face_report *report)
{
    return fmax(report->tally.deviation, report->tally.deviation_between);
}

double fcv_face_report_master_deviation(const fcv_face_report *report)
{
    return report->tally.deviation;
}

size_t fcv_face_report_points_in(const fcv_face_report *report)
{
    return report->tally.points_in;
}

size_t fcv_face_report_points_out(const fcv_face_report *report)
{
    return report->tally.points_out;
}

size_t fcv_face_report_overlapping_glyphs(const fcv_face_report *report)
{
    return report->tally.overlapping;
}

const char *fcv_face_report_dropped_table(const fcv_face_report *report, size_t index)
{
    return fcv_notes_line(&report->dropped, index);
}

const char *fcv_face_report_warning(const fcv_face_report *report, size_t index)
{
    return fcv_notes_line(&report->warnings, index);
}
