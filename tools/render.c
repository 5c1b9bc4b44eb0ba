#include "render.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "image_format.h"

#define CHOOSE_SUBJECT "give one of --char, --glyph, --gid, --text, --text-file, --all and --range"

enum { USUAL_COLUMNS = 80, LARGEST_TERMINAL_SIZE = 32, SMALLEST_TERMINAL_SIZE = 10 };

static const cli_option options[] = {
    {"output", 'o', "FILE", "a .png or .svg file, a folder, or - for standard output"},
    {"to", 0, "FORMAT", "png, svg or blocks, whatever the output's name"},
    {"char", 0, "C", "draw the glyph of a character, or of U+XXXX"},
    {"glyph", 0, "NAME", "draw the glyph with this name"},
    {"gid", 0, "N", "draw the glyph with this id"},
    {"text", 0, "TEXT", "draw a text"},
    {"text-file", 0, "FILE", "draw a UTF-8 or UTF-16 file, or - for standard input"},
    {"all", 0, NULL, "draw all glyphs: a sheet, or a file each in a folder"},
    {"range", 0, "LIST", "the same for ids and characters, as in 0-99,A-Z,U+0391-U+03A9"},
    {"size", 0, "PIXELS", "pixels per em (default 64)"},
    {"foreground", 0, "COLOR", "a name, or hex digits RGB, RRGGBB or RRGGBBAA (default black)"},
    {"background", 0, "COLOR", "the same, or transparent (default white)"},
    {"margin", 0, "PIXELS", "space around the picture (default a quarter of the size)"},
    {"gamma", 0, "G", "above 1 makes edges heavier, below 1 lighter"},
    {"mask", 0, NULL, "8-bit grey coverage, 255 for full ink, without a margin"},
    {"mono", 0, NULL, "1 bit for each pixel, without anti-aliasing"},
    {"features", 0, "LIST", "OpenType features, such as smcp,-liga,salt=2"},
    {"language", 0, "TAG", "the language of the text, such as sr or tr"},
    {"no-shaping", 0, NULL, "set text from advances and the kern table alone"},
    {"waterfall", 0, NULL, "draw the text or glyph at a series of sizes"},
    {"sizes", 0, "LIST", "the sizes of the waterfall, such as 12,18,24"},
    {"axis", 0, "TAG", "draw the text or glyph in steps along a variable font's axis"},
    {"steps", 0, "N", "the number of those steps (default 5)"},
    {"per-page", 0, "N", "glyphs on each page of a sheet (default 512)"},
    {"page", 0, "N", "draw only this page of a sheet, counted from 1"},
    {"jobs", 'j', "N", "threads for a folder (default: all cores)"},
    {0},
};

/* What to draw in one picture: a text if there is one, or else a glyph. */
typedef struct subject {
    const char *text;
    size_t text_size;
    unsigned glyph;
} subject;

static size_t count_given(const cli_arguments *arguments, const char *const *names)
{
    size_t count = 0;
    for (; *names; names++)
        count += cli_given(arguments, *names);
    return count;
}

static bool wants_glyph(const cli_arguments *arguments)
{
    return count_given(arguments, (const char *[]){"char", "glyph", "gid", NULL}) > 0;
}

static bool wants_many(const cli_arguments *arguments)
{
    return cli_given(arguments, "all") || cli_given(arguments, "range");
}

/* The first mistake in how the options go together, or NULL. */
static const char *find_mistake(const cli_arguments *arguments)
{
    if (arguments->operand_count != 1)
        return "give one font";
    size_t subjects =
        count_given(arguments, (const char *[]){"char", "glyph", "gid", "text", "text-file", "all", "range", NULL});
    if (subjects > 1 || (subjects == 0 && isatty(STDIN_FILENO)))
        return CHOOSE_SUBJECT;
    const char *text_path = subjects ? cli_value(arguments, "text-file") : "-";
    if (text_path && strcmp(text_path, "-") == 0 && strcmp(arguments->operands[0], "-") == 0)
        return "the font and the text cannot both come from standard input";
    if ((wants_glyph(arguments) || wants_many(arguments)) &&
        count_given(arguments, (const char *[]){"features", "language", "no-shaping", NULL}))
        return "--features, --language and --no-shaping are for a text";
    if (!wants_many(arguments) && count_given(arguments, (const char *[]){"page", "per-page", NULL}))
        return "--page and --per-page are for a sheet, from --all or --range";
    if (cli_given(arguments, "mask") && count_given(arguments, (const char *[]){"foreground", "background", NULL}))
        return "--mask has no colours";
    if (cli_given(arguments, "steps") && !cli_given(arguments, "axis"))
        return "--steps needs --axis";
    if (!wants_many(arguments) && cli_given(arguments, "output") && cli_is_folder(cli_value(arguments, "output")))
        return "a folder as the output is for --all and --range";
    if (!cli_given(arguments, "output") &&
        (wants_many(arguments) || !(isatty(STDOUT_FILENO) || cli_given(arguments, "to"))))
        return "give an output with -o, or -o - for standard output";
    return NULL;
}

/* Reads one byte more than a text may have, so that the library can refuse it. */
static char *read_text_file(const char *path, size_t *size)
{
    bool standard = strcmp(path, "-") == 0;
    FILE *stream = standard ? stdin : fopen(path, "rb");
    char *text = stream ? malloc(FCV_MAX_TEXT_BYTES + 1) : NULL;
    if (text)
        *size = fread(text, 1, FCV_MAX_TEXT_BYTES + 1, stream);
    if (!text || ferror(stream)) {
        cli_fail("%s: cannot read: %s", standard ? "standard input" : path, strerror(errno));
        free(text);
        text = NULL;
    }
    if (stream && !standard)
        (void)fclose(stream);
    return text;
}

static fcv_preview_report *draw(const render_job *job, const subject *what, fcv_output *output, fcv_error *error)
{
    return what->text ? fcv_preview_text(job->font, what->text, what->text_size, job->settings, output, error)
                      : fcv_preview_glyph(job->font, what->glyph, job->settings, output, error);
}

/* Without --size, picks the largest that fits. A failure to draw is left for the real drawing to report. */
static bool fit_terminal(const render_job *job, const subject *what)
{
    struct winsize window;
    unsigned columns = ioctl(STDOUT_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col ? window.ws_col : USUAL_COLUMNS;
    for (double size = LARGEST_TERMINAL_SIZE;;) {
        fcv_preview_set_size(job->settings, size);
        fcv_preview_report *report = draw(job, what, NULL, NULL);
        unsigned width = report ? fcv_preview_report_width(report) : 0;
        fcv_preview_report_free(report);
        if (width <= columns)
            return true;
        if (size == SMALLEST_TERMINAL_SIZE) {
            cli_fail("the picture needs %u columns and the terminal has %u; write it to a file with -o", width,
                     columns);
            return false;
        }
        size = fmax(SMALLEST_TERMINAL_SIZE, floor(size * columns / width));
    }
}

static bool draw_picture(const render_job *job, const subject *what)
{
    if (job->to_terminal && !cli_given(job->arguments, "size") && !fit_terminal(job, what))
        return false;
    fcv_output *output = cli_open_output(job->arguments, job->output_path);
    if (!output)
        return false;
    fcv_error error;
    fcv_preview_report *report = draw(job, what, output, &error);
    bool done = render_close_output(job, output, job->output_path, report, &error);
    if (done)
        render_print_report(job, job->output_path, report, 0, 0);
    fcv_preview_report_free(report);
    return done;
}

/* `source` names the text in a message, and may be NULL. */
static bool draw_text(const render_job *job, const char *text, size_t size, const char *source)
{
    fcv_error error;
    if (fcv_preview_check_text(text, size, &error) == FCV_OK)
        return draw_picture(job, &(subject){.text = text, .text_size = size});
    cli_report(source, &error);
    return false;
}

static bool draw_text_file(const render_job *job)
{
    const char *named = cli_value(job->arguments, "text-file"), *path = named ? named : "-";
    if (cli_same_file(path, job->output_path)) {
        cli_fail("%s: the output would overwrite the text; choose another name", job->output_path);
        return false;
    }
    size_t size = 0;
    char *text = read_text_file(path, &size);
    bool done = false;
    if (text && !size && !named)
        cli_usage_error(job->arguments, CHOOSE_SUBJECT);
    else if (text)
        done = draw_text(job, text, size, strcmp(path, "-") == 0 ? "standard input" : path);
    free(text);
    return done;
}

static bool render_one(const render_job *job)
{
    const char *text = cli_value(job->arguments, "text");
    if (!wants_glyph(job->arguments))
        return text ? draw_text(job, text, strlen(text), NULL) : draw_text_file(job);
    subject what = {0};
    return cli_select_glyph(job->arguments, job->font, job->font_path, &what.glyph) && draw_picture(job, &what);
}

static int run(const cli_arguments *arguments)
{
    const char *mistake = find_mistake(arguments), *output = cli_value(arguments, "output");
    if (mistake)
        return cli_usage_error(arguments, "%s", mistake);
    render_job job = {.arguments = arguments,
                      .font_path = arguments->operands[0],
                      .output_path = output ? output : "-",
                      .to_terminal = !output && !cli_given(arguments, "to"),
                      .format = FCV_IMAGE_BLOCKS};
    if (!job.to_terminal && !cli_image_format(arguments, "to", job.output_path, &job.format))
        return EXIT_TROUBLE;
    job.settings = fcv_preview_settings_new();
    if (!job.settings)
        return cli_fail("out of memory");
    if (render_read_settings(&job))
        job.font = cli_open_font(arguments, job.font_path);
    bool done = job.font && (wants_many(arguments) ? render_many(&job) : render_one(&job));
    fcv_font_free(job.font);
    fcv_preview_settings_free(job.settings);
    return done ? EXIT_DONE : EXIT_TROUBLE;
}

const cli_command render_command = {
    .name = "render",
    .summary = "Draw a glyph, a text or a sheet of glyphs",
    .usage = "FONT (--char C | --glyph NAME | --gid N | --text TEXT | --all) -o OUTPUT [OPTION]...",
    .description = "With nothing else to draw, it reads a text from standard input.\n"
                   "Without -o, it draws in the terminal with block characters.",
    .examples = "  fontcurve render Serif.otf --char g --size 400 -o g.png\n"
                "  fontcurve render Serif.otf --text 'Office hours' --features smcp -o text.svg\n"
                "  fontcurve render Serif.otf --all -o sheet.png\n"
                "  fontcurve render Variable.ttf --text Weight --axis wght -o weights.png\n",
    .options = options,
    .reads_font = true,
    .run = run,
};
