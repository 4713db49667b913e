# The words by which tables are read. Each entry is a list parted by commas.
# Case, accents, punctuation and the width of characters do not matter in a heading.
# A heading with a word outside brackets that is not listed here is read only for want of another.

# Where a heading has several terms, the first of this list decides: "curve length" is a length.
terms:
  turnout: jgr turnout
  vertical-radius: >-
    vertical radius, vertical curve radius, radius of vertical curve, vc radius, vcr, rv,
    profile curve radius, 縦曲線半径, 縦断曲線半径, 竖曲线半径, 豎曲線半徑, ausrundungsradius,
    ausrundungshalbmesser, ra, rayon vertical, rayon de raccordement vertical
  vertical-curve: >-
    vertical curve, vc, vcl, lvc, profile curve, 縦曲線, 縦断曲線, 竖曲线, 豎曲線, ausrundung,
    ausrundungslänge, raccordement vertical, courbe verticale
  transition: >-
    transition, transition curve, spiral, clothoid, tcl, ls, 緩和曲線, 缓和曲线, 缓长, übergangsbogen,
    übergangsbogenlänge, klothoide, clothoïde, raccordement, raccordement progressif
  dwell: >-
    dwell, dwell time, stop time, stopping time, halt time, 停車時間, 停車時分, 停站时间, 停站时分,
    停车时间, haltezeit, aufenthalt, aufenthaltszeit, temps d'arrêt, durée d'arrêt, stationnement
  ground: >-
    ground, gl, ogl, ngl, egl, nsl, eg, terrain, natural surface, 地盤, 地盤高, 地表, 地面, gh, gelände,
    geländehöhe, gok, geländeoberkante, tn, terrain naturel, sol, dem, dtm, dsm, dgm, mnt, srtm, земля, земли,
    terreno
  height: >-
    elevation, elevations, elev, el, lvl, pgl, t r elev, t r elevation, grade elevation, 軌道高, 軌面高, ele, height, heights, level, levels, altitude, alt, rl, frl, prl,
    fl, fh, tor, top of rail, z, h, 標高, 高さ, 計画高, 施工基面高, 基面高, 軌条面高, レール面高, レールレベル,
    海抜, 高程, 标高, 海拔, 高度, höhe, hoehe, so, sok, schienenoberkante, schienenhöhe,
    gradientenhöhe, gleishöhe, cote, niveau, hauteur, отметка, высота, cota, quota, hoogte
  ahead: >-
    ahead, chainage ahead, ahead chainage, station ahead, ahead station, sta ahead, new chainage,
    断链后, 断后, ブレーキ後, 新キロ程, km neu, pk aval
  length: >-
    length, lengths, len, l, 延長, 長さ, 長, 区間長, 区間距離, 単距離, 駅間距離, 长度, 长, 長度, 坡长, 站间距,
    länge, laenge, abschnittslänge, bogenlänge, tunnellänge, neigungslänge, longueur, distance to next,
    distance partielle, distance from previous, distance from prev, dist from previous, dist from prev,
    distance from last, distance to previous, distance from preceding, distance from previous station,
    distance from last station, distance from previous stop, distance to next station,
    distance to next stop, dist to next, distance between stations, inter station distance,
    interstation distance, inter distance, station spacing, spacing, incremental distance,
    segment distance, section distance, distance interval, partial distance, interdistance, stationsabstand, длина, longitud, lunghezza, lengte
  degree: degree of curve, deg of curve, degree of curvature, degree, degree curve, doc, dc
  radius: >-
    radius, radii, rad, r, radius of curvature, 半径, 半徑, halbmesser, bogenradius, kurvenradius,
    bogenhalbmesser, gleisradius, radien, rayon, rayons, rayon de courbure, радиус, radio, raggio
  chainage: >-
    metreage, meterage, 起讫里程, 起止里程, chainage, chainages, chain, chg, chge, ch, stationing, position, pos, kilometrage, kilometerage,
    kp, km post, kilometre post, kilometer post, mileage, milage, milepost, mile post, mp,
    dist along, distance along, cumulative distance, cum distance, cum dist, distance from start,
    chainage back, back chainage, station back, back station, sta back, old chainage, キロ程, 粁程,
    営業キロ, 累計キロ, 距離程, 測点, 追加距離, 累加距離, 累計距離, 位置, 里程, 公里标, 公里標, 桩号, 断链前,
    断前, ブレーキ前, 旧キロ程, kilometrierung, stationierung, streckenkilometer, strecken km, bau km,
    km alt, lage, pk, point kilométrique, kilométrage, abscisse, distance cumulée, chaînage, pk amont,
    cumulative length, accumulated distance, total distance, running distance, пикет, пикетаж, координата, progressiva,
    progresiva
  location: location, ort, lieu
  distance: distance, dist, 距離, 距离, entfernung, weg, strecke, distanz, расстояние, distancia,
    distanza, afstand
  limit: >-
    speed, speeds, limit, limits, speed limit, line speed, linespeed, restriction, restrictions, psr,
    mps, mas, hg, vmax, v, velocity, 速度, 制限, 速度制限, 限速, 速限, geschwindigkeit, geschwindigkeiten,
    höchstgeschwindigkeit, streckengeschwindigkeit, vzg, vzul, vitesse, vitesses, limite,
    limitation, vl, vlim, vlimit, скорость, velocidad, velocità, snelheid
  rise-or-fall: >-
    rise fall, rise or fall, rising falling, r f, up down, up or down, u d, 上下, 上り下り, 上下坡,
    s g, 坡向, rampe pente, pente rampe, steigung gefälle
  grade: >-
    grade, grades, gradient, gradients, grad, slope, slopes, incline, grade to next, grade out,
    grade in, grade back, back grade, ahead grade, g1, g2, grade ahead, i, g, 勾配, こう配, 坡度, 纵坡, 坡率, 坡道, 坡段, neigung, neigungen, längsneigung,
    gradiente, déclivité, déclivités, pentes, уклон, pendiente, pendenza, helling,
    lutning, 구배
  rise: rise, rising, up grade, upgrade, up gradient, rising gradient, 上り勾配, 上り, 上坡, steigung, rampe, rampa
  fall: fall, falling, down grade, downgrade, down gradient, falling gradient, 下り勾配, 下り, 下坡, gefälle, gefaelle, pente
  curve: >-
    curve, curves, curvature, 曲線, 曲线, bogen, bögen, kurve, kurven, krümmung, courbe, courbes,
    courbure
  tunnel: tunnel, tunnels, トンネル, 隧道, ずい道, tunnelname, souterrain
  station: >-
    station, stations, sta, stn, stat, stop, stops, halt, 駅, 停車場, 停留場, 车站, 車站, 站, 站点, 站台,
    bahnhof, bahnhöfe, bf, bhf, haltestelle, haltestellen, haltepunkt, betriebsstelle,
    betriebsstellen, stationen, stationsname, établissement, gare, gares, arrêt, arrêts, станция,
    estación, stazione
  point: >-
    pvi, vpi, vip, ip, grade point, change point, 変更点, 変化点, 変換点, 变坡点, 變坡點, neigungswechsel, nw,
    sommet, pi, jd, 交点, 区間
  bridge: >-
    bridge, bridges, viaduct, viaducts, underbridge, underbridges, 橋梁, 橋りょう, 橋, 高架, 桥梁, 桥, 橋樑,
    brücke, brücken, bruecke, bruecken, talbrücke, eisenbahnbrücke, viadukt, viadukte, pont, ponts,
    viaduc, viaducs
  name: name, names, 名称, 名前, 名, 名稱, bezeichnung, nom, libellé
  direction: direction, dir, sense, sign, 方向, 向き, richtung, sens
  kind: structure, structures, bridge tunnel, bauwerk, ouvrage, 構造物, 桥隧, type, kind, item, feature, category, 種別, 項目, 类型, 类别, art, typ, nature
  track: option, alternative, alignment, route, variant, track name, 行别, 線別, 方案, gleis, variante,
    layer, line name, line code, line id, line no, line number, track id, track no, track number,
    code ligne, nom voie, streckennummer, strecke nr
  value: value, 値, 值, 数值, wert, valeur
  # A sheet of such a name gives nothing, or nothing but bridges.
  other: >-
    bridge, bridges, viaducts, culverts, signals, crossings, level crossings, 橋梁, 橋りょう, 踏切, 信号,
    桥梁, 涵洞, 分相, 信号机, brücken, signale, bahnübergänge, ponts, signaux, passages à niveau

ends:
  from: >-
    from, start, starts, starting, begin, beginning, beg, bgn, entry, entrance, 起点方, 起点, 始点,
    開始, 始端, 自, 入口, 起始, 起點, 开始, 起, 进口, von, ab, anfang, beginn, début, origine, depuis, entrée,
    de, du, inicio, desde, inizio, van, från, 시점, начало, от
  to: >-
    to, end, ends, ending, finish, until, exit, up to, 終点方, 終点, 終了, 終端, 至, 出口, 终点, 终止, 终, 结束,
    止, bis, ende, fin, à, jusqu'à, extrémité, sortie, au, hasta, fine, tot, till, 종점, конец, до
  # Each means from and to only in a header that has both.
  pairs: >-
    ts/st, btc/etc, zh/hz, 直缓点/缓直点, 直缓/缓直, pc/pt, tc/ct, bc/ec, zy/yz, 直圆点/圆直点, ba/be, pkd/pkf,
    portal 1/portal 2, west portal/east portal, south portal/north portal

# Words that may stand in a heading and change nothing. Of two columns of a kind, one that is
# `preferred` is read before one that is `second`.
fillers:
  any: >-
    of, the, in, at, above, sea, msl, amsl, asl, aod, ahd, datum, segment, section, horizontal, profile, actual,
    passenger, freight, up, down, curviligne, 坑口, 全, 点, 軌面, ts, max, maximum, permissible, permitted, allowed, authorized, authorised,
    permanent, sectional, posted, reduced, natural, line, average,
    total, cum, cumulative, timetable, civil, máxima, massima,
    block, link, element, piece, stretch, zone, approx, approximate, is, per, элемента, участка, кривой,
    mean, portal, circular, 最高, 許容, 線路, 縦断, の, 区间, 区段, 允许, 线路, 平均, 圆,
    自然, der, des, zul, zulässige, über, nn, nhn, ü, de, du, d, la, en, maximale, autorisée, ligne, ngf
  centre: centre, center, central, mid, middle, 中心, mitte, milieu
  behind: grade in, grade back, back grade, g1
  second: dsm, existing, original, formation, fl, 施工基面高, 基面高, 路肩, ist, grade in, grade back, back grade, g1
  preferred: >-
    cumulative, rl, tor, top of rail, レール面高, 軌条面高, sok, rail, track, design, proposed, finished, project, 計画, 軌道, レール, 设计, 轨面, 轨顶, soll, projet, voie

# Anywhere in a heading, each makes a distance the length of its row. A difference is no height either.
steps:
  behind: >-
    previous, prev, preceding, last, prior, vorigen, voriger, vorherigen, letzten, précédent, précédente,
    anterior, precedente, предыдущей, 前駅
  onward: next, following, nächsten, suivant, suivante, siguiente, следующей, 次駅
  between: >-
    between, inter, leg, step, increment, incremental, partial, partielle, parcial, abstand, zwischen,
    entre, 駅間距離, 単距離, 站间距
  difference: Δ, delta, difference, diff, change, gain, loss, differenz

units:
  m: m, metre, metres, meter, meters, mètre, mètres, メートル, 米, 公尺, м, masl, mamsl, mod, maod, mahd, mngf, müm, mnn
  km: km, kms, kilometre, kilometres, kilometer, kilometers, kilomètre, キロ, キロメートル, 公里, 千米, км
  cm: cm
  mm: mm
  ft: ft, usft, us ft, ftus, feet, foot, フィート, 英尺, fuß, pieds
  yd: yd, yds, yard, yards
  ch: ch, chs, chain, chains
  mi: mi, mile, miles, decimal miles, マイル, 英里, meilen
  miles.chains: miles chains, miles and chains, mile chain, m ch, mi ch, m c, miles ch, mm cc
  miles.yards: miles yards, miles and yards, m yd, mi yd, m yds
  permille: >-
    permille, per mille, per mil, permil, promille, pour mille, o oo, 0 00, mm m, m km, パーミル, 千分率,
    千分比, ppt, 1 1000, n kn, per thousand, parts per thousand, m 1000, m 1000 m, ft 1000 ft
  percent: percent, per cent, pct, prozent, pour cent, pourcent, パーセント, 百分比, cm m, m 100 m, ft 100 ft
  ratio: ratio, m m, ft ft, fraction
  one-in: 1 in, 1 in n, 1 in x, one in, 1 n, 1 x
  ft-per-mile: ft mi, ft mile, feet per mile, ft per mile
  kmh: kmh, km h, kph, kmph, km hr, キロ毎時, 公里 小时, км ч
  mph: mph, mi h, miles per hour
  ms: m s
  degrees: degrees, deg, 度
  per-m: 1 m
  per-km: 1 km
  s: s, sec, secs, seconds, sek, sekunden, secondes, 秒
  min: min, mins, minutes, minuten, 分, 分钟

# Units that are not converted. A heading that names one is asked about, wherever it stands.
other units:
  any: >-
    furlong, furlongs, fathom, fathoms, inch, inches, rods, perches, hm, hectometre, hectometres,
    hectometer, dm, decimetres, nmi, nautical, knots, kt, kts, fps, verst, versts, gon, grads, mrad,
    radians, cwt, stone, hours, thousand, thousands, hundreds, tenths, hundredths

# The unit that a trade means by a word, where the file gives none.
customs:
  km: >-
    kilometrage, kilometerage, kp, km post, kilometre post, kilometer post, キロ程, 粁程, 営業キロ,
    累計キロ, 公里标, 公里標, kilometrierung, streckenkilometer, strecken km, bau km, pk,
    point kilométrique, kilométrage
  mi: milepost, mile post, mp
  miles.chains: mileage, milage
  permille: 勾配, こう配, 上り勾配, 下り勾配, 坡度, neigung, neigungen, déclivité, déclivités

# The columns of an effort table, and of an engine's or a motor's.
effort terms:
  speed: >-
    speed, speeds, velocity, v, train speed, engine speed, 速度, 回転数, 转速, geschwindigkeit, drehzahl,
    vitesse, régime, скорость, velocidad, velocità
  effort: >-
    effort, tractive effort, te, force, tractive force, traction, traction force, tractive, pull,
    drawbar pull, braking effort, brake force, braking force, f, fz, z, 引張力, 牽引力, 牵引力, zugkraft,
    kraft, bremskraft, effort de traction, сила тяги, esfuerzo, sforzo
  current: current, i, 電流, 电流, strom, courant, intensité, ток
  torque: torque, トルク, 扭矩, drehmoment, moment, couple
  other: power, output, resistance, time, efficiency, adhesion, leistung, puissance, 出力, 功率

# The columns of a field test.
test terms:
  entry base: entry base, entry base length
  exit base: exit base, exit base length
  section length: section length, section, length, distance
  timed length: timed length
  stopping distance: stopping distance, stop distance, distance to stop
  entry time: entry time
  exit time: exit time
  time: time
  stopping time: stopping time, stop time, time to stop
  mean pull: mean pull, average pull, mean drawbar pull, average drawbar pull, mean force
  peak pull: peak pull, max pull, maximum pull, starting pull, peak drawbar pull, peak force
  gross mass: gross mass, mass, gross weight, weight, total mass, total weight
  grade: grade, gradient, slope, incline, 勾配, 坡度, neigung, steigung, déclivité
  radius: radius, curve radius, 半径, 曲線半径, rayon
  series: series
  run: run, run no, run number
  vehicle: vehicle

# The columns of a table of points of intersection.
plan terms:
  easting: >-
    easting, eastings, east, e, rechtswert, ostwert, rechts, ost, est, este, 東座標, 东坐标, e坐标
  northing: >-
    northing, northings, north, n, hochwert, nordwert, hoch, nord, norte, 北座標, 北坐标, n坐标
  x: x
  "y": y
  longitude: longitude, lon, long, lng, 経度, 经度
  latitude: latitude, lat, 緯度, 纬度
  radius: >-
    radius, radii, rad, r, 半径, 半徑, halbmesser, bogenradius, kurvenradius, rayon, radio, raggio, радиус
  transition: >-
    transition, transitions, spiral, spirals, clothoid, tcl, ls, lt, 緩和曲線, 缓和曲线, 缓长, übergangsbogen,
    übergangsbogenlänge, klothoide, clothoïde, raccordement, transition in, spiral in, entry transition,
    entry spiral, ls in, ls 1, transition 1, spiral 1
  exit-transition: >-
    transition out, spiral out, exit transition, exit spiral, ls out, ls 2, transition 2, spiral 2
  height: >-
    elevation, elev, height, level, altitude, z, h, rl, 標高, 計画高, 高程, 标高, höhe, hoehe, cote
  station: station, stations, stop, halt, 駅, 车站, 車站, bahnhof, haltestelle, gare

plan fillers:
  any: >-
    of, the, in, at, pi, ip, point, curve, horizontal, length, coordinate, coord, grid, utm, name, rail,
    design, 座標, 坐标, 曲線, 曲线, 長, 长, 长度, 名, koordinate, länge, longueur, de, du

train fillers:
  any: in, en, of, the, at, per motor, max, maximum, continuous, total, motor, wheel, rim, rail, track

# Further units of these two. A bare "ton" could be any of three, and is asked about.
train units:
  kn: kn, kilonewton, kilonewtons, кн
  "n": n, newton, newtons
  dan: dan
  kgf: kgf, kp, kg f, кгс
  kg: kg, kgs, kilograms, кг
  tf: tf, mp, tonne force, tonnes force, тс
  t: t, tonne, tonnes, metric tons, トン, 吨
  lbf: lbf, lbsf, lb f, pounds force, pound force
  lb: lb, lbs, pound, pounds
  kip: >-
    kip, kips, klbf, klb, klbs, k lbf, k lb, k lbs, kipf, 1000 lb, 1000 lbs, 1000 lbf, x 1000 lb,
    x 1000 lbs, x 1000 lbf, lb x 1000, lbs x 1000, lbf x 1000
  short ton: short ton, short tons, us tons
  long ton: long ton, long tons
  a: a, amp, amps, ampere, amperes
  ka: ka
  rpm: rpm, rev min, r min, 1 min, min 1, u min, tr min
  nm: nm, n m
  knm: knm, kn m
  kgfm: kgf m, kgm, kg m, kpm
  lbfft: lbf ft, lb ft, ft lb, ft lbf, ft lbs

# What a cell may say in place of a number, or beside one.
cells:
  "yes": >-
    yes, y, true, 1, 1.0, x, ✓, ○, 〇, ●, in, start, begin, entry, t, はい, 有, あり, 入口,
    是, 进口, ja, j, wahr, anfang, oui, o, vrai, début
  "no": >-
    no, n, false, 0, 0.0, open, out, end, exit, いいえ, 無, なし, 出口, 明かり, 否, 无, nein, falsch, ende,
    non, faux, fin, f, nil, none, n/a, na, ×, ✗, cutting, embankment, surface, at grade, 路基
  # A column that has only one word of each is one of flags.
  flag on: >-
    1, 1.0, -1, yes, y, true, t, x, ✓, ✔, ○, 〇, ●, *, stop, s, はい, 有, 停, 是, ja, j, wahr, oui, o, vrai,
    sí, sì, si, sim, да, tak, ano
  flag off: >-
    0, 0.0, no, n, false, f, pass, -, ×, ✗, いいえ, 無, 通, 否, 无, nein, falsch, non, faux, não, нет, nie,
    nee, nej, ne
  # Among the names of stations, each only fills a cell.
  no name: n/a, n.a., none, null, <null>, <na>, no, false, nein, falsch, faux, なし, 无
  # A heading with one of these words is never read for want of another.
  something else: >-
    difference, diff, delta, change, gain, loss, error, accuracy, compensation, depth, width, platform,
    wind, sight, braking, resistance, widerstand, cross, side, differenz, höhendifferenz, 差
  # Each is the chainage in a table that has no other, and no Y.
  symbols for chainage: s, x, offset
  # With one of these, a distance is no step, whatever else its heading says.
  running total: cumulative, cum, cumul, cumulee, accumulated, total, running, kumuliert
  # Whole headings.
  east: x, e, easting, east, lon, long, lng, longitude, point x, rechtswert, ostwert, 経度, 经度
  north: y, n, northing, north, lat, latitude, point y, hochwert, nordwert, 緯度, 纬度
  intersection: pi, ip, p.i., i.p., pino, pino., ipno, ipno., piname, pistation, jd, 交点, 交点号, ip点, ts-punkt, sommet
  stops: stop, stops, stop?, halt, arrêt, is stop, is_stop
  time: time, t, time s, zeit, temps, 時間, 时间
  names tracks: line, track, ligne, voie, 線路, 线路
  # Each of these two is a yes for itself, and a no for the other.
  tunnel: tunnel, underground, トンネル, 隧道
  bridge: bridge, viaduct, elevated, 橋梁, 高架, 桥, 桥梁, brücke, pont, viaduc
  # Anywhere in a cell that gives the kind of a structure.
  no bridge: >-
    overbridge, overline, footbridge, culvert, 跨線, こ線, 歩道橋, 跨线, 天桥, 涵, durchlass,
    straßenbrücke, straßenüberführung, pont-route, passerelle
  level: 0, l, level, lvl, lev, flat, ∞, inf, 水平, レベル, 平, 平坡, eben, horizontal, waagerecht, palier
  rise: >-
    r, rise, rising, ascending, u, up, 1, +1, +, ↑, ↗, 上, 上り, 上坡, s, steigung, steigend, rampe, montée,
    uphill, subida, rampa, salita, подъём, подъем
  fall: >-
    f, fall, falling, descending, -1, d, dn, down, -, ↓, ↘, 下, 下り, 下坡, g, gefälle, fallend, p, pente, descente,
    downhill, bajada, descida, discesa, спуск
  straight: >-
    straight, str, tangent, tan, inf, infinity, ∞, 直線, 直线, 直, gerade, alignement, droite, ad,
    alignementdroit
  hand: l, r, left, right, lh, rh, 左, 右, li, re, links, rechts, g, d, gauche, droite
  by the thousand: rampe, pente, palier, steigung, gefälle
  up or down: u, up, d, dn, down, 上, 下, 上り, 下り
  up to: "~, 〜, -, –, to, bis, à, 至"
  break: equation, chainage break, 断链, 短链, 长链, ブレーキ, 断鎖, kilometersprung, km-sprung, fehlprofil
  about units: unit, _in_, _en_, 単位, 单位, einheit
  unlimited: none, no limit, unlimited, inf, ∞, なし, 无, keine, aucune
  no data: n/a, na, nan, -nan, none, null, nil, nodata, no data, no_data, <na>, <null>, void, -1.#qnan, 1.#qnan, -1.#ind
  ditto: '", 〃, 同上, ditto, do, do., dto., idem'
  totals: >-
    total, totals, grand total, subtotal, overall, avg, total length, sum, average, mean, min, max, minimum, maximum,
    summe, gesamt, gesamtlänge, insgesamt, totaux, somme, longueur totale, 合計, 計, 小計, 総計, 総延長,
    合计, 总计, 小计, 共计, 全长, 平均, σ
