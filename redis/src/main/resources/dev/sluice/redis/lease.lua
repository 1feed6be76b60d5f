-- Renews or releases leases. ARGV is as for take.lua, and ends with "renew" or "release".
for i, key in ipairs(KEYS) do
  local lease, count, holder = tonumber(ARGV[5 * i - 3]), tonumber(ARGV[5 * i - 1]), ARGV[5 * i]
  if ARGV[#ARGV] == 'renew' then
    hold_places(key, holder, count, lease)
  else
    for number = 1, count do
      redis.call('ZREM', key, holder .. ':' .. number)
    end
  end
end
return {}
