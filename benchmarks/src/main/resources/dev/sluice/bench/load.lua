-- For wrk: posts the lines of one file in turn, and checks each answer against another file.
-- Further arguments are bearer tokens, which take turns.
local requests, sent, expected = {}, 0, nil
local threads = {}
wrong = 0 -- Global, so that done() can read it from each thread.

function setup(thread)
  table.insert(threads, thread)
end

function init(args)
  local headers = { ["Content-Type"] = "application/json", Accept = "application/json, text/event-stream" }
  for body in io.lines(args[1]) do
    if #args > 2 then
      headers.Authorization = "Bearer " .. args[3 + #requests % (#args - 2)]
    end
    table.insert(requests, wrk.format("POST", "/mcp", headers, body))
  end
  expected = assert(io.open(args[2])):read("*a")
end

function request()
  sent = sent % #requests + 1
  return requests[sent]
end

function response(status, _, body)
  if status ~= 200 or body ~= expected then
    wrong = wrong + 1
  end
end

function done(summary)
  local errors = summary.errors
  local failed = errors.connect + errors.read + errors.write + errors.timeout
  for _, thread in ipairs(threads) do
    failed = failed + thread:get("wrong")
  end
  print(string.format('{"calls":%d,"micros":%d,"failed":%d}', summary.requests, summary.duration, failed))
end
