#include "compare.h"

#include <limits.h>
#include <string.h>

#include "image_format.h"

enum { WORST_IN_TEXT = 10, WORST_IN_JSON = 20, WORST_IN_PAGE = 50, WORST_IN_PICTURE = 6 };

const char *const compare_match_words[] = {"auto", "id", "name", "unicode", NULL};
const char *const compare_by_words[] = {"curves", "fill", NULL};

static const cli_option options[] = {
    {"tolerance", 0, "UNITS", "the deviation allowed (default: em / 1000, at least 1)"},
    {"match", 0, "HOW", "pair glyphs by id, name or unicode (default: auto)"},
    {"by", 0, "WHAT", "curves (default), or fill to ignore hidden edges"},
    {"char", 0, "C", "only the glyph of this character"},
    {"glyph", 0, "NAMES", "only these glyphs, such as a,b,ampersand"},
    {"gid", 0, "IDS", "only these ids of the first font, such as 3,10-20"},
    {"text", 0, "TEXT", "only the glyphs of these characters"},
    {"worst", 0, "N", "list or draw this many glyphs"},
    {"all", 0, NULL, "list every glyph, in text or JSON"},
    {"html", 0, "FILE", "write a report as one page"},
    {"output", 'o', "FILE", "draw the worst glyphs overlaid, as .png or .svg"},
    {"to", 0, "FORMAT", "png or svg, where the output's name does not tell"},
    {"jobs", 'j', "N", "the number of threads (default: all cores)"},
    {"second-face", 0, "N", "as --face, for the second font alone"},
    {"second-variations", 0, "LIST", "as --variations, for the second font alone"},
    {"second-instance", 0, "NAME", "as --instance, for the second font alone"},
    {0},
};

/* A file that the command writes. It is opened before the work, so that a bad name fails at once. */
typedef struct destination {
    const char *path;
    fcv_output *output;
} destination;

typedef struct compare_run {
    const cli_arguments *arguments;
    fcv_compare_options *options;
    unsigned worst;
    destination page, picture;
    fcv_image_format format;
    compare_result result;
} compare_run;

static bool read_options(compare_run *job)
{
    const cli_arguments *arguments = job->arguments;
    int match = FCV_MATCH_AUTOMATIC, by = FCV_COMPARE_BY_CURVES;
    double tolerance = 0;
    unsigned jobs = 0;
    if (!cli_number(arguments, "tolerance", 0, FCV_MAX_COORDINATE, &tolerance) ||
        !cli_choice(arguments, "match", compare_match_words, &match) ||
        !cli_choice(arguments, "by", compare_by_words, &by) || !cli_unsigned(arguments, "jobs", 0, UINT_MAX, &jobs) ||
        !cli_unsigned(arguments, "worst", 0, UINT_MAX, &job->worst))
        return false;
    if (cli_given(arguments, "tolerance"))
        fcv_compare_options_set_tolerance(job->options, tolerance);
    fcv_compare_options_set_match(job->options, (fcv_match)match);
    fcv_compare_options_set_by(job->options, (fcv_compare_by)by);
    fcv_compare_options_set_jobs(job->options, jobs);
    return true;
}

static bool open_destinations(compare_run *job)
{
    const cli_arguments *arguments = job->arguments;
    const char *page = job->page.path, *picture = job->picture.path;
    if (page && picture && (strcmp(page, picture) == 0 || cli_same_file(page, picture))) {
        cli_usage_error(arguments, "--html and --output name the same file");
        return false;
    }
    return (!picture || (cli_image_format(arguments, "to", picture, &job->format) &&
                         (job->picture.output = cli_open_output(arguments, picture)))) &&
           (!page || (job->page.output = cli_open_output(arguments, page)));
}

static bool compare(compare_run *job)
{
    compare_result *result = &job->result;
    cli_progress progress = cli_progress_start(job->arguments, "Comparing");
    fcv_compare_options_set_progress(job->options, cli_progress_update, &progress);
    fcv_error error;
    result->comparison = fcv_compare(result->fonts[0], result->fonts[1], job->options, &error);
    cli_progress_clear(&progress);
    if (!result->comparison)
        cli_fail("%s against %s: %s", result->names[0], result->names[1], error.message);
    return result->comparison != NULL;
}

static size_t how_many(const compare_run *job, size_t usual)
{
    return cli_given(job->arguments, "worst") ? job->worst : usual;
}

static bool write_file(compare_run *job, destination *file)
{
    const compare_result *result = &job->result;
    fcv_output *output = file->output;
    if (!output)
        return true;
    fcv_error error;
    fcv_status status = file == &job->page
                            ? fcv_comparison_write_html(result->comparison, result->names[0], result->names[1],
                                                        how_many(job, WORST_IN_PAGE), output, &error)
                            : fcv_comparison_write_image(result->comparison, how_many(job, WORST_IN_PICTURE),
                                                         job->format, output, &error);
    file->output = NULL;
    return cli_close_output(output, file->path, status, &error);
}

static bool takes_standard_output(const destination *file)
{
    return file->path && strcmp(file->path, "-") == 0;
}

static int conclude(const compare_run *job)
{
    const cli_arguments *arguments = job->arguments;
    const fcv_comparison *comparison = job->result.comparison;
    size_t count =
        cli_given(arguments, "all") ? SIZE_MAX : how_many(job, arguments->json ? WORST_IN_JSON : WORST_IN_TEXT);
    for (size_t i = 0; fcv_comparison_warning(comparison, i); i++)
        cli_warn(arguments, NULL, "%s", fcv_comparison_warning(comparison, i));
    if (arguments->json)
        compare_print_json(&job->result, count);
    else if (!arguments->quiet)
        compare_print_text(&job->result, count,
                           takes_standard_output(&job->page) || takes_standard_output(&job->picture) ? stderr : stdout);
    return fcv_comparison_get_summary(comparison)->differs ? EXIT_DIFFERENT : EXIT_DONE;
}

static int run(const cli_arguments *arguments)
{
    if (arguments->operand_count != 2)
        return cli_usage_error(arguments, "give two fonts");
    if (cli_given(arguments, "to") && !cli_given(arguments, "output"))
        return cli_usage_error(arguments, "--to goes with --output");
    compare_run job = {
        .arguments = arguments,
        .options = fcv_compare_options_new(),
        .page.path = cli_value(arguments, "html"),
        .picture.path = cli_value(arguments, "output"),
        .result.names = {cli_input_name(arguments->operands[0]), cli_input_name(arguments->operands[1])}};
    if (!job.options)
        return cli_fail("out of memory");
    bool done = read_options(&job) && compare_open_fonts(arguments, job.result.fonts) &&
                compare_select_glyphs(arguments, job.result.fonts[0], job.options) && open_destinations(&job) &&
                compare(&job) && write_file(&job, &job.picture) && write_file(&job, &job.page);
    int status = done ? conclude(&job) : EXIT_TROUBLE;
    fcv_output_free(job.page.output);
    fcv_output_free(job.picture.output);
    fcv_comparison_free(job.result.comparison);
    fcv_font_free(job.result.fonts[0]);
    fcv_font_free(job.result.fonts[1]);
    fcv_compare_options_free(job.options);
    return status;
}

const cli_command compare_command = {
    .name = "compare",
    .summary = "Measure how far two fonts differ",
    .usage = "FONT FONT [OPTION]...",
    .description = "The exit status is 1 if a glyph deviates by more than the tolerance, changes its\n"
                   "advance or its ink, or is in only one font; 0 if none does; and 2 for trouble.\n"
                   "Two variable fonts are compared at their masters, instances and points between.",
    .examples = "  fontcurve compare Serif.otf Serif.ttf\n"
                "  fontcurve compare Serif.otf Serif.ttf --tolerance 0.5 --html report.html\n"
                "  fontcurve compare Variable.ttf Bold.otf --instance Bold --by fill --text Rag -o diff.png\n",
    .options = options,
    .reads_font = true,
    .run = run,
};
