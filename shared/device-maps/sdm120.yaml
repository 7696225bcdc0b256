# yaml-language-server: $schema=../../docs/device-map.schema.json
formatVersion: 1
id: sdm120
model: SDM120
name: { zh: 单相电能表, en: Single-phase energy meter }
vendor: Eastron
source: third-party

line: { unit: 1, baud: 2400, format: 8N1, otherFactoryBauds: [9600] }

quirks: { registerWrite: fc16, onePointPerWrite: true, confirmModel: true }

# The stored address may differ from the one in use until the meter restarts.
identify:
  - confidence: likely
    checks:
      - { point: frequency, min: 45, max: 65 }
      - { point: voltage, min: 80, max: 300 }
      - { point: address, min: 1, max: 247 }

points:
  - { id: voltage, label: { zh: 电压, en: Voltage }, table: input, address: 0x00, type: float32, unit: V }
  - { id: current, label: { zh: 电流, en: Current }, table: input, address: 0x06, type: float32, unit: A }
  - { id: activePower, label: { zh: 有功功率, en: Active power }, table: input, address: 0x0C, type: float32, unit: W }
  - { id: powerFactor, label: { zh: 功率因数, en: Power factor }, table: input, address: 0x1E, type: float32 }
  - { id: frequency, label: { zh: 频率, en: Frequency }, table: input, address: 0x46, type: float32, unit: Hz }
  - {
      id: importEnergy,
      label: { zh: 正向电能, en: Imported energy },
      table: input,
      address: 0x48,
      type: float32,
      unit: kWh,
    }
  - {
      id: exportEnergy,
      label: { zh: 反向电能, en: Exported energy },
      table: input,
      address: 0x4A,
      type: float32,
      unit: kWh,
    }
  - { id: totalEnergy, label: { zh: 总电能, en: Total energy }, table: input, address: 0x156, type: float32, unit: kWh }

  - id: format
    label: { zh: 数据格式, en: Format }
    address: 0x12
    type: float32
    access: rw
    role: format
    choices:
      - { raw: 0, value: 8N1 }
      - { raw: 1, value: "8E1" }
      - { raw: 2, value: 8O1 }
      - { raw: 3, value: 8N2 }
  - {
      id: address,
      label: { zh: 设备地址, en: Address },
      address: 0x14,
      type: float32,
      min: 1,
      max: 247,
      access: rw,
      role: address,
    }
  - id: baud
    label: { zh: 波特率, en: Baud rate }
    address: 0x1C
    type: float32
    access: rw
    role: baud
    choices:
      - { raw: 0, value: 2400 }
      - { raw: 1, value: 4800 }
      - { raw: 2, value: 9600 }

groups:
  - {
      id: supply,
      label: { zh: 电参数, en: Supply },
      kind: readouts,
      points: [voltage, current, activePower, powerFactor, frequency],
    }
  - { id: energy, label: { zh: 电能, en: Energy }, kind: counters, points: [importEnergy, exportEnergy, totalEnergy] }
  - { id: line, label: { zh: 通信参数, en: Line settings }, kind: line, points: [address, baud, format] }

help:
  - title: { zh: 修改通信参数后, en: After changing line settings }
    text:
      zh: 新的地址、波特率和数据格式在电表断电重启后才生效。
      en: A new address, baud rate or format applies only after the meter is powered off and on.

assumptions:
  - zh: 寄存器表来自第三方资料，未与厂家手册核对。
    en: The registers come from third-party sources and have not been checked against the maker's manual.
  - zh: 出厂波特率为 2400 或 9600，两者都会搜索。假定出厂地址为 1、格式为 8N1，地址只写入 1–247。
    en: It ships at 2400 or 9600 and both are searched. Address 1 and 8N1 are assumed, and only addresses 1–247 are written.
  - zh: 识别依据是合理的电网频率和电压，寄存器布局相同的其他电表也会被认作 SDM120，因此写入前须确认型号。
    en: It is recognised by a plausible mains frequency and voltage. Other meters with this layout match too, so the model is confirmed before a write.
