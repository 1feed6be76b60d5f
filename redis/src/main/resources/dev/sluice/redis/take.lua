-- Takes calls from every bucket in KEYS, or from none. dev.sluice.limit.Bucket explains the sums.
-- ARGV holds four numbers for each key: limit, window, burst, calls. Times are in microseconds.
-- A bucket is the string "SINCE TAKEN". Returns {index of the slowest key from 0, its wait or 0}.
local CENTURY = 100 * 365 * 86400 * 1e6

local time = redis.call('TIME')
local now = time[1] * 1e6 + time[2]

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

local stored = redis.call('MGET', unpack(KEYS))
local buckets, slowest, longest_wait = {}, 0, 0
for i, key in ipairs(KEYS) do
  local since, taken = string.match(stored[i] or '', '^(%d+) (%d+)$')
  local burst, calls = tonumber(ARGV[4 * i - 1]), tonumber(ARGV[4 * i])
  local bucket = {
    limit = tonumber(ARGV[4 * i - 3]),
    window = tonumber(ARGV[4 * i - 2]),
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
  buckets[i] = bucket
  local wait = time_to_regain(bucket, bucket.taken - burst)
  if wait > longest_wait then
    slowest, longest_wait = i - 1, wait
  end
end

if longest_wait == 0 then
  for i, key in ipairs(KEYS) do
    save(key, buckets[i])
  end
end
return {slowest, longest_wait}
