# An energy meter for an inverter. It follows an MQTT topic, counts its kWh, and keeps them through a restart.
# When the topic is stale it answers nothing, so that the inverter sees its meter fail.
#
#   ./pitot run examples/energy-meter/rig.yaml
#   mosquitto_pub -t home/grid/power -m 3600 --repeat 60 --repeat-delay 1
#   mbpoll -m tcp -p 5020 -0 -B -t 3:int -r 2 -c 2 localhost      # both totals, in Wh
mqtt:
  broker: localhost

plant-save: 5min    # a power cut loses at most this much counting
plant:
  power: {mqtt: home/grid/power, stale: 10s}    # W
  imported:                                     # kWh
    start: 0
    rate: max(power, 0) / 3600000
    persist: yes
  exported:                                     # kWh
    start: 0
    rate: max(-power, 0) / 3600000
    persist: yes

buses:
  - tcp: 5020
    instruments:
      - model: meter.csv
        inputs:
          power: {plant: power}
          imported: {plant: imported}
          exported: {plant: exported}
