-- Takes calls from every bucket in KEYS, or from none. dev.sluice.limit.Bucket explains the sums.
-- ARGV holds five values for each key: limit, window, burst, calls, and a lease's holder or ''.
-- A bucket is the string "SINCE TAKEN". Returns {index of the slowest key from 0, its wait or 0}.
local CENTURY = 100 * 365 * 86400 * 1e6
-- Nobody knows when a place will be free.
local WAIT_FOR_A_PLACE = 1e6

local function has_regained(bucket, calls)
  return calls * bucket.window <= (now - bucket.since) * bucket.limit
end

local function time_to_regain(bucket, calls)
  if has_regained(bucket, calls) then
    return 0
  end
  local wait = math.ceil(calls * bucket.window / bucket.limit) - (now - bucket.since)
  return math.max(1, math.min(wait, CENTURY))
end

-- Lua would write a large number with an exponent and only 14 digits, hence the formats.
local function save(key, bucket)
  local millis = math.ceil(time_to_regain(bucket, bucket.taken) / 1000) + 1
  redis.call('SET', key, string.format('%.0f %.0f', bucket.since, bucket.taken),
    'PX', string.format('%.0f', millis))
end

local function charged(key, stored, limit, window, burst, calls)
  local since, taken = string.match(stored or '', '^(%d+) (%d+)$')
  local bucket = {
    limit = limit,
    window = window,
    since = since and tonumber(since) or now,
    taken = taken and tonumber(taken) or 0,
  }
  if has_regained(bucket, bucket.taken) then
    bucket.since, bucket.taken = now, 0
  elseif now < bucket.since or not has_regained(bucket, bucket.taken - burst) then
    -- The clock stepped back. Kept even if the call is refused, or the wait would never end.
    bucket.since, bucket.taken = now, math.min(bucket.taken, burst)
    save(key, bucket)
  end
  bucket.taken = bucket.taken + calls
  return bucket
end

local stored = redis.call('MGET', unpack(KEYS))
local commits, slowest, longest_wait = {}, 0, 0
for i, key in ipairs(KEYS) do
  local limit, window = tonumber(ARGV[5 * i - 4]), tonumber(ARGV[5 * i - 3])
  local burst, calls, holder = tonumber(ARGV[5 * i - 2]), tonumber(ARGV[5 * i - 1]), ARGV[5 * i]
  local wait
  if holder == '' then
    local bucket = charged(key, stored[i], limit, window, burst, calls)
    wait = time_to_regain(bucket, bucket.taken - burst)
    commits[i] = function() save(key, bucket) end
  else
    wait = places_taken(key) + calls > burst and WAIT_FOR_A_PLACE or 0
    commits[i] = function() hold_places(key, holder, calls, window) end
  end
  if wait > longest_wait then
    slowest, longest_wait = i - 1, wait
  end
end

if longest_wait == 0 then
  for _, commit in ipairs(commits) do
    commit()
  end
end
return {slowest, longest_wait}
