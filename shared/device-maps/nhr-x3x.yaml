# yaml-language-server: $schema=../../docs/device-map.schema.json
formatVersion: 1
id: nhr-x3x
model: NHR-X31/X33
name: { zh: 智能信号隔离器, en: Signal isolator }
source: manual

line: { unit: 1, baud: 9600, format: 8N1, otherFactoryBauds: [4800] }

quirks:
  registerWrite: fc16
  maxReadRegisters: 24
  unlock: { point: password, value: 132 }
  reserved:
    - { table: holding, address: 0, count: 2 }
    - { table: holding, address: 11 }
    - { table: holding, address: 13 }
    - { table: holding, address: 41 }
    - { table: holding, address: 50 }

exceptions:
  "1": { zh: 寄存器长度超限, en: Too many registers }
  "2": { zh: 寄存器地址超限, en: Register address out of range }
  "3": { zh: 密码保护, en: Protected by the password }
  "4": { zh: 不允许读或写, en: Reading or writing is not allowed }

identify:
  - confidence: likely
    checks:
      - { point: version, valid: true }
      - { point: address, own: true }
      - { point: baud, own: true }
      # Also makes this read longer than the version's, so that it need not wait out a repeat of that reply.
      - { point: mathMode, valid: true }
  # New line settings may be stored and not yet in force.
  - confidence: likely
    checks:
      - { point: version, valid: true }
      - { point: address, min: 1, max: 247 }
      - { point: baud, valid: true }
      - { point: pvDisplay, valid: true }
      - { point: ch1Decimals, valid: true }
      - { point: ch1Filter, valid: true }

points:
  - { id: version, label: { zh: 仪表版本, en: Version }, address: 2, type: ascii, length: 2, role: identity }

  - id: ch1Value
    label: { zh: 第一路测量值, en: Channel 1 value }
    address: 4
    type: int16
    decimalsFrom: ch1Decimals
    faultFrom: [ch1Status, ch1Compensation, ch1Range]
  - id: ch1Output
    label: { zh: 第一路输出值, en: Channel 1 output }
    assumption:
      &rawOutput { zh: 手册未说明比例，显示原始值。, en: "The manual gives no scale, so the raw number is shown." }
    address: 5
    type: int16
  - id: ch1Status
    label: { zh: 第一路输入状态, en: Channel 1 input }
    address: 6
    type: bits
    bit: 0
    width: 2
    role: status
    choices: &inputStates
      - { raw: 0, label: { zh: 正常, en: Normal } }
      - { raw: 1, label: { zh: 断线, en: Open circuit } }
      - { raw: 2, label: { zh: 短路, en: Short circuit } }
      - { raw: 3, label: { zh: 超信号上限, en: Signal over range } }
  - id: ch1Compensation
    label: { zh: 第一路补偿通道, en: Channel 1 compensation }
    address: 6
    type: bits
    bit: 2
    width: 2
    role: status
    choices: &compensationStates
      - { raw: 0, label: { zh: 正常, en: Normal } }
      - { raw: 1, label: { zh: 补偿通道断线, en: Compensation open } }
  - id: ch1Range
    label: { zh: 第一路显示量程, en: Channel 1 display range }
    address: 6
    type: bits
    bit: 4
    width: 2
    role: status
    choices: &rangeStates
      - { raw: 0, label: { zh: 正常, en: Normal } }
      - { raw: 1, label: { zh: 超显示上限, en: Above display range } }
      - { raw: 2, label: { zh: 超显示下限, en: Below display range } }

  - id: ch2Value
    label: { zh: 第二路测量值, en: Channel 2 value }
    address: 7
    type: int16
    decimalsFrom: ch2Decimals
    faultFrom: [ch2Status, ch2Compensation, ch2Range]
  - id: ch2Output
    label: { zh: 第二路输出值, en: Channel 2 output }
    assumption: *rawOutput
    address: 8
    type: int16
  - id: ch2Status
    label: { zh: 第二路输入状态, en: Channel 2 input }
    address: 9
    type: bits
    bit: 0
    width: 2
    role: status
    choices: *inputStates
  - id: ch2Compensation
    label: { zh: 第二路补偿通道, en: Channel 2 compensation }
    address: 9
    type: bits
    bit: 2
    width: 2
    role: status
    choices: *compensationStates
  - id: ch2Range
    label: { zh: 第二路显示量程, en: Channel 2 display range }
    address: 9
    type: bits
    bit: 4
    width: 2
    role: status
    choices: *rangeStates

  - { id: alarm1, label: { zh: 第一路报警, en: Alarm 1 }, address: 10, type: bit, bit: 0, role: alarm }
  - { id: alarm2, label: { zh: 第二路报警, en: Alarm 2 }, address: 10, type: bit, bit: 1, role: alarm }

  # First menu. Where decimals come from another point, min and max are raw.
  - id: password
    label: { zh: 参数密码, en: Password }
    symbol: LOC
    address: 12
    type: int16
    access: rw
    role: password
    min: 0
    max: 9999
    description: { zh: 写入参数时自动解锁，写完后恢复。, en: Unlocked for each write and put back afterwards. }
    forbidden:
      raw: [1024, 3003]
      reason: { zh: 该密码会进入校准或厂家设定。, en: That password opens calibration or the factory set-up. }
  - id: alarm1Mode
    label: { zh: 第一路报警模式, en: Alarm 1 mode }
    symbol: ALM1
    address: 14
    type: int16
    access: rw
    choices: &alarmModes
      - { raw: 0, label: { zh: 不报警, en: No alarm } }
      - { raw: 1, label: { zh: 跟随二路下限报警, en: Channel 2 low } }
      - { raw: 2, label: { zh: 跟随二路上限报警, en: Channel 2 high } }
      - { raw: 3, label: { zh: 跟随一路下限报警, en: Channel 1 low } }
      - { raw: 4, label: { zh: 跟随一路上限报警, en: Channel 1 high } }
  - id: alarm1Threshold
    label: { zh: 第一路报警值, en: Alarm 1 threshold }
    symbol: ALA1
    address: 15
    type: int16
    access: rw
    min: -1999
    max: 9999
    assumption: &followsDecimals { zh: 假定小数位随该通道的 dp。, en: Assumed to have the channel’s decimals (dp). }
    decimalsFrom: &alarm1Decimals
      selector: alarm1Mode
      cases: [{ when: [1, 2], point: ch2Decimals }]
      otherwise: ch1Decimals
  - id: alarm1Hysteresis
    label: { zh: 第一路报警回差, en: Alarm 1 hysteresis }
    symbol: ALH1
    address: 16
    type: int16
    access: rw
    min: -1999
    max: 9999
    assumption: *followsDecimals
    decimalsFrom: *alarm1Decimals
  - id: alarm2Mode
    label: { zh: 第二路报警模式, en: Alarm 2 mode }
    symbol: ALM2
    address: 17
    type: int16
    access: rw
    choices: *alarmModes
  - id: alarm2Threshold
    label: { zh: 第二路报警值, en: Alarm 2 threshold }
    symbol: ALA2
    address: 18
    type: int16
    access: rw
    min: -1999
    max: 9999
    assumption: *followsDecimals
    decimalsFrom: &alarm2Decimals
      selector: alarm2Mode
      cases: [{ when: [3, 4], point: ch1Decimals }]
      otherwise: ch2Decimals
  - id: alarm2Hysteresis
    label: { zh: 第二路报警回差, en: Alarm 2 hysteresis }
    symbol: ALH2
    address: 19
    type: int16
    access: rw
    min: -1999
    max: 9999
    assumption: *followsDecimals
    decimalsFrom: *alarm2Decimals
  - id: output1Type
    label: { zh: 第一路输出类型, en: Output 1 type }
    symbol: OUt1
    address: 20
    type: int16
    access: rw
    choices: &outputTypes
      - { raw: 0, label: 4–20 mA }
      - { raw: 1, label: 1–5 V }
      - { raw: 2, label: 0–10 mA }
      - { raw: 3, label: 0–5 V }
      - { raw: 4, label: 0–20 mA }
  - id: output1Low
    label: { zh: 第一路输出下限, en: Output 1 low limit }
    symbol: OUL1
    address: 21
    type: int16
    access: rw
    min: -1999
    max: 9999
    assumption: *followsDecimals
    decimalsFrom: ch1Decimals
  - id: output1High
    label: { zh: 第一路输出上限, en: Output 1 high limit }
    symbol: OUH1
    address: 22
    type: int16
    access: rw
    min: -1999
    max: 9999
    assumption: *followsDecimals
    decimalsFrom: ch1Decimals
  - id: output2Type
    label: { zh: 第二路输出类型, en: Output 2 type }
    symbol: OUt2
    address: 23
    type: int16
    access: rw
    choices: *outputTypes
  - id: output2Low
    label: { zh: 第二路输出下限, en: Output 2 low limit }
    symbol: OUL2
    address: 24
    type: int16
    access: rw
    min: -1999
    max: 9999
    assumption: *followsDecimals
    decimalsFrom: ch2Decimals
  - id: output2High
    label: { zh: 第二路输出上限, en: Output 2 high limit }
    symbol: OUH2
    address: 25
    type: int16
    access: rw
    min: -1999
    max: 9999
    assumption: *followsDecimals
    decimalsFrom: ch2Decimals
  - id: address
    label: { zh: 设备地址, en: Address }
    symbol: Addr
    address: 26
    type: int16
    access: rw
    role: address
    min: 1
    max: 200
  - id: baud
    label: { zh: 波特率, en: Baud rate }
    symbol: bAUd
    address: 27
    type: int16
    access: rw
    role: baud
    choices:
      - { raw: 0, value: 2400 }
      - { raw: 1, value: 4800 }
      - { raw: 2, value: 9600 }
      - { raw: 3, value: 19200 }
  - id: mathMode
    label: { zh: 运算模式, en: Calculation }
    symbol: SUF
    address: 28
    type: int16
    access: rw
    choices:
      - { raw: 0, label: { zh: 无运算, en: None } }
      - { raw: 1, label: { zh: 加减法, en: Add or subtract } }
      - { raw: 2, label: { zh: 乘法, en: Multiply } }
      - { raw: 3, label: { zh: 除法, en: Divide } }
  - id: ch1Coefficient
    label: { zh: 第一路运算系数, en: Channel 1 coefficient }
    symbol: KVL1
    address: 29
    type: int16
    access: rw
    scale: 0.01
    min: -19.99
    max: 99.99
  - id: ch2Coefficient
    label: { zh: 第二路运算系数, en: Channel 2 coefficient }
    symbol: KVL2
    address: 30
    type: int16
    access: rw
    scale: 0.01
    min: -19.99
    max: 99.99
  - id: pvDisplay
    label: { zh: PV 屏显示, en: PV display }
    symbol: PdIS
    address: 31
    type: int16
    access: rw
    choices:
      - { raw: 0, label: { zh: 测量值（一路或二路）, en: Channel 1 or 2 } }
      - { raw: 1, label: { zh: 运算结果和一路测量值, en: Result and channel 1 value } }
  - id: svDisplay
    label: { zh: SV 屏显示, en: SV display }
    symbol: SdIS
    address: 32
    type: int16
    access: rw
    choices:
      - { raw: 0, label: { zh: 理论输出值, en: Theoretical output } }
      - { raw: 1, label: { zh: 报警值, en: Alarm threshold } }
      - { raw: 2, label: { zh: 温度单位, en: Temperature unit } }
      - { raw: 3, label: { zh: 第二路测量值, en: Channel 2 value } }
  - id: outputSource
    label: { zh: 输出跟随, en: Outputs follow }
    symbol: OUtS
    address: 33
    type: int16
    access: rw
    choices:
      - { raw: 0, label: { zh: 一路随测量一，二路随测量二, en: Own channel } }
      - { raw: 1, label: { zh: 两路均随测量一, en: Both channel 1 } }
      - { raw: 2, label: { zh: 两路均随测量二, en: Both channel 2 } }
      - { raw: 3, label: { zh: 一路随运算结果，二路随测量二, en: "1 the result, 2 channel 2" } }
      - { raw: 4, label: { zh: 一路随测量一，二路随运算结果, en: "1 channel 1, 2 the result" } }

  # Second menu.
  - id: ch1InputType
    label: { zh: 第一路输入信号, en: Channel 1 input signal }
    symbol: Pn
    address: 34
    type: int16
    access: rw
    min: 0
    max: 48
    assumption:
      &unlistedSignals {
        zh: 手册未列出 20 以下的代码，包括默认值 14。,
        en: "The manual lists no code below 20, not even the default, 14.",
      }
    choices: &signals
      - { raw: 20, label: 0–20 mV }
      - { raw: 21, label: 0–40 mV }
      - { raw: 22, label: 0–100 mV }
      - { raw: 23, label: ±20 mV }
      - { raw: 24, label: ±100 mV }
      - { raw: 25, label: 0–20 mA }
      - { raw: 26, label: 0–10 mA }
      - { raw: 27, label: 4–20 mA }
      - { raw: 28, label: 0–5 V }
      - { raw: 29, label: 1–5 V }
      - { raw: 30, label: ±5 V }
      - { raw: 31, label: 0–10 V }
      - { raw: 36, label: ±10 V }
      - { raw: 37, label: 0–75 mV }
      - { raw: 42, label: ±40 mV }
      - { raw: 46, label: ±75 mV }
  - id: ch1Decimals
    label: { zh: 第一路小数点, en: Channel 1 decimals }
    symbol: dp
    address: 35
    type: int16
    access: rw
    min: 0
    max: 3
  - id: ch1BreakOutput
    label: { zh: 第一路断线输出, en: Channel 1 output on a break }
    symbol: brK
    address: 36
    type: int16
    access: rw
    choices: &breakOutputs
      - { raw: 0, label: { zh: 保持, en: Hold } }
      - { raw: 1, label: { zh: 最大, en: Maximum } }
      - { raw: 2, label: { zh: 最小, en: Minimum } }
  - id: ch1DisplayLow
    label: { zh: 第一路显示下限, en: Channel 1 display low limit }
    symbol: PL
    address: 37
    type: int16
    access: rw
    min: -1999
    max: 9999
    assumption: *followsDecimals
    decimalsFrom: ch1Decimals
  - id: ch1DisplayHigh
    label: { zh: 第一路显示上限, en: Channel 1 display high limit }
    symbol: PH
    address: 38
    type: int16
    access: rw
    min: -1999
    max: 9999
    assumption: *followsDecimals
    decimalsFrom: ch1Decimals
  - id: ch1Zero
    label: { zh: 第一路显示零点, en: Channel 1 zero offset }
    symbol: Pb
    address: 39
    type: int16
    access: rw
    min: -1999
    max: 9999
    assumption: *followsDecimals
    decimalsFrom: ch1Decimals
  - id: ch1Gain
    label: { zh: 第一路显示比例, en: Channel 1 gain }
    symbol: PK
    address: 40
    type: int16
    access: rw
    scale: 0.001
    min: 0
    max: 9.999
  - id: ch1Filter
    label: { zh: 第一路滤波系数, en: Channel 1 filter }
    symbol: FK
    address: 42
    type: int16
    access: rw
    min: 1
    max: 30
  - id: ch2InputType
    label: { zh: 第二路输入信号, en: Channel 2 input signal }
    symbol: Pn
    address: 43
    type: int16
    access: rw
    min: 0
    max: 48
    assumption: *unlistedSignals
    choices: *signals
  - id: ch2Decimals
    label: { zh: 第二路小数点, en: Channel 2 decimals }
    symbol: dp
    address: 44
    type: int16
    access: rw
    min: 0
    max: 3
  - id: ch2BreakOutput
    label: { zh: 第二路断线输出, en: Channel 2 output on a break }
    symbol: brK
    address: 45
    type: int16
    access: rw
    choices: *breakOutputs
  - id: ch2DisplayLow
    label: { zh: 第二路显示下限, en: Channel 2 display low limit }
    symbol: PL
    address: 46
    type: int16
    access: rw
    min: -1999
    max: 9999
    assumption: *followsDecimals
    decimalsFrom: ch2Decimals
  - id: ch2DisplayHigh
    label: { zh: 第二路显示上限, en: Channel 2 display high limit }
    symbol: PH
    address: 47
    type: int16
    access: rw
    min: -1999
    max: 9999
    assumption: *followsDecimals
    decimalsFrom: ch2Decimals
  - id: ch2Zero
    label: { zh: 第二路显示零点, en: Channel 2 zero offset }
    symbol: Pb
    address: 48
    type: int16
    access: rw
    min: -1999
    max: 9999
    assumption: *followsDecimals
    decimalsFrom: ch2Decimals
  - id: ch2Gain
    label: { zh: 第二路显示比例, en: Channel 2 gain }
    symbol: PK
    address: 49
    type: int16
    access: rw
    scale: 0.001
    min: 0
    max: 9.999
  - id: ch2Filter
    label: { zh: 第二路滤波系数, en: Channel 2 filter }
    symbol: FK
    address: 51
    type: int16
    access: rw
    min: 1
    max: 30

groups:
  - {
      id: channel1,
      label: { zh: 第一路, en: Channel 1 },
      kind: channel,
      points: [ch1Value, ch1Output, ch1Status, ch1Compensation, ch1Range],
    }
  - {
      id: channel2,
      label: { zh: 第二路, en: Channel 2 },
      kind: channel,
      points: [ch2Value, ch2Output, ch2Status, ch2Compensation, ch2Range],
    }
  - { id: alarms, label: { zh: 报警继电器, en: Alarm relays }, kind: alarms, points: [alarm1, alarm2] }
  - id: alarmSettings
    label: { zh: 一级菜单：报警, en: "First menu: alarms" }
    kind: parameters
    points: [alarm1Mode, alarm1Threshold, alarm1Hysteresis, alarm2Mode, alarm2Threshold, alarm2Hysteresis]
  - id: outputSettings
    label: { zh: 一级菜单：输出, en: "First menu: outputs" }
    kind: parameters
    points: [output1Type, output1Low, output1High, output2Type, output2Low, output2High, outputSource]
  - id: displaySettings
    label: { zh: 一级菜单：运算与显示, en: "First menu: calculation and display" }
    kind: parameters
    points: [mathMode, ch1Coefficient, ch2Coefficient, pvDisplay, svDisplay]
  - id: channel1Settings
    label: { zh: 二级菜单：第一路, en: "Second menu: channel 1" }
    kind: parameters
    points: [ch1InputType, ch1Decimals, ch1BreakOutput, ch1DisplayLow, ch1DisplayHigh, ch1Zero, ch1Gain, ch1Filter]
  - id: channel2Settings
    label: { zh: 二级菜单：第二路, en: "Second menu: channel 2" }
    kind: parameters
    points: [ch2InputType, ch2Decimals, ch2BreakOutput, ch2DisplayLow, ch2DisplayHigh, ch2Zero, ch2Gain, ch2Filter]
  - { id: line, label: { zh: 通信参数, en: Line settings }, kind: line, points: [address, baud] }
  - { id: identity, label: { zh: 仪表信息, en: Instrument }, kind: info, points: [version, password] }

help:
  - title: { zh: 参数密码, en: Password }
    text:
      zh: 修改参数需要 LOC = 132。软件会先解锁，写入后把 LOC 恢复原值，写入失败时也一样。在面板上修改时请自行把 LOC 设为 132。校准和厂家设定的密码从不发送。
      en: Changing a parameter needs LOC = 132. Each write unlocks first and puts LOC back afterwards, also after a failure. On the panel, set LOC to 132 yourself. The calibration and factory passwords are never sent.
  - title: { zh: 在面板上查看通信参数, en: Line settings on the panel }
    text:
      zh: 地址是参数 Addr，波特率是参数 bAUd（0–3 依次为 2400、4800、9600、19200）。数据格式固定为 8N1。
      en: The address is parameter Addr and the baud rate is bAUd (0–3 for 2400, 4800, 9600 and 19200). The format is always 8N1.
  - title: { zh: 小数点, en: Decimals }
    text:
      zh: 仪表只保存整数。修改 dp 后，该通道的量程、零点、输出上下限和报警值的小数点会一起移动，请逐项核对。
      en: The instrument stores whole numbers. Changing dp moves the decimal point of that channel’s range, zero, output limits and alarm values, so check them afterwards.

assumptions:
  - zh: 手册中的默认波特率有 4800 和 9600 两种说法，两者都会搜索。
    en: The manual gives both 4800 and 9600 as the default baud rate. Both are searched.
  - zh: 假定显示上下限、零点、输出上下限和报警值的小数位随该通道的 dp。报警 1 随第一路，报警 2 随第二路，除非报警模式指定了通道。
    en: Display limits, zero, output limits and alarm values are assumed to follow their channel’s dp. Alarm 1 goes with channel 1 and alarm 2 with channel 2, unless its mode names the channel.
  - zh: 手册未说明输出值（寄存器 5、8）的比例，显示原始值。
    en: The scale of the output values (registers 5 and 8) is not stated, so they are shown raw.
  - zh: 输入断线、短路、超量程或补偿通道断线时，测量值视为无效，只显示故障。
    en: With the input open, shorted or out of range, or the compensation open, the value is taken as invalid and the fault is shown.
  - zh: 两路的 Pn 都允许 0–48。20 以下的代码（包括默认值 14）手册未列出，显示为代码。
    en: Pn takes 0–48 on both channels. Codes below 20, the default 14 among them, are not listed and are shown as codes.
  - zh: Pb 印出的范围 0–4 不合理，按 −1999…9999 处理。
    en: Pb’s printed range, 0–4, is implausible; −1999…9999 is allowed.
  - zh: 表 8 按报警模式、表 9 按密码理解；表 7 只取位 0 和位 1；279 应为 01 17，而不是印出的 01 23。
    en: Table 8 is read as alarm modes and table 9 as passwords; only bits 0 and 1 of table 7 count; 279 is 01 17, not the printed 01 23.
  - zh: 寄存器 0、1、11、13、41、50 未公开或保留，不读也不写。地址只写入 1–200。
    en: Registers 0, 1, 11, 13, 41 and 50 are undocumented or reserved, and are neither read nor written. Only addresses 1–200 are written.
