// The queue's reports are some 16 ms old when they come, which is more than a queue of bytes. So
// the host reckons how far the engine has got since, from the stream's marks and from the bytes
// that it has put on the line: those are a clock that both ends share. Idle bytes make up for a
// slow engine.
#include "folded/feed.h"

#include <math.h>

enum { REPORT_ADDRESS = 0x50000, REPORT_BYTES = 3, REPORT_PARTS = 128, POSITIONS = 0x10000 };
enum { MOST_FRAMES = MOST_IN_FLIGHT / 2 - 1, POLLS = 32 };

static const uint8_t begins = 1; // any byte would do

#define LONGEST_PAUSE 0.004 // seconds of idle bytes between two reports

// The most clocks that the engine takes for the stream up to this byte.
static double work_to(const Load *load, size_t byte) {
  return (double)stream_work(load->stream, byte).clocks;
}

static size_t less(size_t count, size_t taken) {
  return count > taken ? count - taken : 0;
}

static size_t least(size_t a, size_t b) {
  return a < b ? a : b;
}

// Seconds after which an engine with a full queue, up to `end`, is stuck.
static double patience(const Link *link, const Load *load, size_t end) {
  double work = work_to(load, end) - work_to(load, less(end, 2 * (size_t)load->queue_bytes));
  return 2 * work / link->clock_hz + link_patience(link);
}

static bool fail_stuck(Error *error) {
  return FAIL(error, STATUS_TOOL,
              "the board says that it is busy, long after its work should have ended\n"
              "  flash it again; if that does not help, build with a slower --clock");
}

static bool fail_restarted(Error *error) {
  return FAIL(error, STATUS_TOOL,
              "the board does not take the stream, or was restarted\n"
              "  check its power, and that no other program is using it");
}

static bool await_idle(Link *link, const Load *load, size_t end, Error *error) {
  double seconds = patience(link, load, end), until = link_now(link) + seconds;
  for (double pause = 0; link_now(link) < until; pause = seconds / (double)POLLS / 2) {
    uint8_t status;
    if ((pause > 0 && !link_wait(link, pause, error)) ||
        !link_read(link, PASS_ADDRESS, &status, 1, error))
      return false;
    if (!(status & BOARD_RUNNING))
      return true;
  }
  return fail_stuck(error);
}

bool feed_await_idle(Link *link, const Load *load, Error *error) {
  return await_idle(link, load, load->stream->bytes.length, error);
}

static bool tell(const Watcher *watcher, const Load *load, size_t taken, Error *error) {
  return watcher->progress(watcher->context, stream_work(load->stream, taken).steps) ||
         FAIL(error, STATUS_TOOL, PASS_STOPPED);
}

static double byte_clocks(const Link *link) {
  return (double)LINE_BITS_PER_BYTE * link->clock_hz / link->channel->baud;
}

static LinkRequest frame_at(const Load *load, size_t first, size_t length) {
  return (LinkRequest){DO_RANGE, PASS_ADDRESS + (uint32_t)(first % POSITIONS), length,
                       (const uint8_t *)load->stream->bytes.bytes + first, NULL};
}

// A queue that gives no reports takes a frame for the rest of a damaged one, so each has to be
// answered before the next is sent. It holds two, and is left to empty if both may still be there.
static bool feed_in_turn(Link *link, const Load *load, const Watcher *watcher, Error *error) {
  size_t frame = load->queue_bytes / 2, length = load->stream->bytes.length;
  double left = 0, last = 0; // of the engine's work: all, and that for the last frame
  if (!link_write(link, PASS_ADDRESS, &begins, 1, error))
    return false;
  for (size_t sent = 0; sent < length; sent += frame) {
    LinkRequest request = frame_at(load, sent, least(frame, length - sent));
    bool full = left > last;
    if (!tell(watcher, load, sent, error) || (full && !await_idle(link, load, sent, error)) ||
        !link_transfer(link, &request, 1, error))
      return false;
    last = work_to(load, sent + request.length) - work_to(load, sent);
    left = last + (full ? 0 : fmax(0, left - (double)frame * byte_clocks(link)));
  }
  return left < LONGEST_PAUSE * link->clock_hz
             ? flight_idle(&link->flight, (size_t)ceil(left / byte_clocks(link)), error)
             : feed_await_idle(link, load, error);
}

// Some of the stream, which may be none, and the report that was asked for after it.
typedef struct {
  size_t first, end;
  double clocks; // that passed on the line from the frame before to this one's end
  uint8_t report[REPORT_BYTES];
} Frame;

typedef struct {
  Link *link;
  const Load *load;
  bool begun;
  size_t taken, counted;     // by the engine and by the queue, as last reported
  size_t sent, furthest;     // where the next frame starts, and where any has ended
  double worked;             // the engine's clocks at that report
  double moved;              // when a report last showed a change
  Frame frames[MOST_FRAMES]; // a ring of those that have not been reported on
  size_t oldest, count;
  uint64_t line_bytes; // all that had been sent at the newest frame's end
  Losses losses;
} Feed;

// The engine works while a frame is on the line, but only on the frames before it.
static double work_after(const Feed *feed, double work, const Frame *frame) {
  return fmin(work + frame->clocks, work_to(feed->load, frame->first));
}

// The clocks that the engine needs from now on to get to this byte, at most.
static double clocks_to(const Feed *feed, size_t byte) {
  double work = feed->worked;
  for (size_t i = 0; i < feed->count; i++)
    work = work_after(feed, work, &feed->frames[(feed->oldest + i) % MOST_FRAMES]);
  return work_to(feed->load, byte) - work;
}

// Sends the next frame if the queue is going to have room for it, and asks for a report anyway.
// After the last frame there is nothing to send, but the engine is given the time to finish.
static bool post_frame(Feed *feed, Error *error) {
  Link *link = feed->link;
  Flight *flight = &link->flight;
  const Load *load = feed->load;
  size_t left = load->stream->bytes.length - feed->sent;
  size_t length = least(left, least(link->piece, load->queue_bytes / 2));
  double wait = clocks_to(feed, left ? less(feed->sent + length, load->queue_bytes) : feed->sent);
  double longest = LONGEST_PAUSE * link->clock_hz;
  length = wait > longest ? 0 : length;
  LinkRequest request = frame_at(load, feed->sent, length);
  if (wait > 0 &&
      !flight_idle(flight, (size_t)ceil(fmin(wait, longest) / byte_clocks(link)), error))
    return false;
  if (length && !flight_post(flight, &request, false, error))
    return false;

  Frame *frame = &feed->frames[(feed->oldest + feed->count++) % MOST_FRAMES];
  double clocks = (double)(flight->sent - feed->line_bytes) * byte_clocks(link);
  *frame = (Frame){feed->sent, feed->sent + length, clocks, {0}};
  feed->line_bytes = flight->sent;
  feed->sent += length;
  feed->furthest += less(feed->sent, feed->furthest);
  request = (LinkRequest){DO_READ, REPORT_ADDRESS, REPORT_BYTES, NULL, frame->report};
  return flight_post(flight, &request, false, error);
}

// The queue takes each byte once, so it does no harm to go back too far.
static void go_back(Feed *feed) {
  feed->count = 0;
  feed->sent = feed->counted;
  feed->line_bytes = feed->link->flight.sent;
}

static bool heed_report(Feed *feed, Error *error) {
  Link *link = feed->link;
  const Load *load = feed->load;
  const Frame frame = feed->frames[feed->oldest];
  feed->oldest = (feed->oldest + 1) % MOST_FRAMES;
  feed->count--;

  size_t position = frame.report[0] | (size_t)frame.report[1] << 8;
  size_t counted = feed->counted + (position - feed->counted) % POSITIONS;
  size_t part = load->queue_bytes / REPORT_PARTS;
  size_t taken = less(counted, (position - frame.report[2] * part) % (2 * part * REPORT_PARTS));
  if (counted > feed->furthest)
    return fail_restarted(error);
  if (counted > feed->counted || taken > feed->taken)
    feed->moved = link_now(link);
  else if (link_now(link) - feed->moved > patience(link, load, counted))
    return counted < frame.end ? fail_restarted(error) : fail_stuck(error);
  feed->losses = (Losses){0};
  feed->counted = counted;
  feed->taken = taken;
  feed->worked = fmin(fmax(work_after(feed, feed->worked, &frame), work_to(load, taken)),
                      work_to(load, least(taken + part + WORK_BYTES, counted)));
  if (counted >= frame.end)
    return true;
  link->retries++; // the frame was intact, but found no room
  bool ok = flight_abandon(&link->flight, 1, error);
  go_back(feed);
  return ok;
}

static bool take_reply(Feed *feed, bool wait, LinkReply *reply, Error *error) {
  Link *link = feed->link;
  LinkOperation operation = flight_oldest(&link->flight)->operation;
  double from = link_now(link);
  if (!link_take(link, wait, &feed->losses, reply, error))
    return false;
  if (*reply == REPLY_LOST) {
    feed->moved += link_now(link) - from; // that was the line's fault, and not the engine's
    go_back(feed);
  }
  feed->begun |= *reply == REPLY_INTACT;
  return *reply != REPLY_INTACT || operation != DO_READ || heed_report(feed, error);
}

static bool has_more(const Feed *feed) {
  size_t length = feed->load->stream->bytes.length;
  return feed->sent < length || clocks_to(feed, length) > 0;
}

// A position is known modulo 2^16, so no more than half of that is sent ahead.
static bool take_turn(Feed *feed, Error *error) {
  Flight *flight = &feed->link->flight;
  if (!feed->begun && !flight->count)
    return flight_post(flight, &(LinkRequest){DO_WRITE, PASS_ADDRESS, 1, &begins, NULL}, false,
                       error);
  bool may_send = has_more(feed) && feed->count < MOST_FRAMES &&
                  less(feed->sent, feed->counted) < POSITIONS / 2;
  LinkReply reply = REPLY_AWAITED;
  return (!flight->count || take_reply(feed, !may_send, &reply, error)) &&
         (reply != REPLY_AWAITED || post_frame(feed, error));
}

bool feed_stream(Link *link, const Load *load, const Watcher *watcher, Error *error) {
  if (!(link->abilities & BOARD_STREAMS))
    return feed_in_turn(link, load, watcher, error);
  Feed feed = {
      .link = link, .load = load, .moved = link_now(link), .line_bytes = link->flight.sent};
  bool ok = true;
  while (ok && (link->flight.count || has_more(&feed)))
    ok = tell(watcher, load, feed.taken, error) && take_turn(&feed, error);
  if (link->flight.count)
    flight_abandon(&link->flight, 1, &(Error){0});
  return ok;
}
