;;; -*- Mode: Lisp; Package: Micro; Base: 10 -*-
;;; Main memory, the transporter, the maps and the page tags. Addresses below 4000 are free here.

(defmicro read-word (address)
  `(sequential (assign vma ,address) (start-memory read) (waiting-for-memory)))

(try ((read-word b-temp) (assign a-temp memory-data) (nop) (assign a-temp-2 memory-data-held))
     (b-temp 1000 (memory 1000) 11 (reference-tag 1000) 0) (a-temp 11 a-temp-2 11 (reference-tag 1000) 1))
(try ((memread b-temp) (assign a-temp memory-data)) (b-temp 1001 (memory 1001) 12) (a-temp 12 :cycles 5))
(try ((memread-write b-temp) (store-contents (1+ memory-data) not-pointer)) (b-temp 1001) ((memory 1001) 13))
(try ((assign vma b-temp) (parallel (start-memory write) (assign memory-data a-temp))) (b-temp 1002 a-temp 14) ((memory 1002) 14))
(try ((write-vmass b-temp)) (b-temp 1003) (vma 1003 a-vma 1003 b-vma 1003))
(try ((assign a-temp a-vma) (assign a-temp-2 b-vma)) (a-vma 1 b-vma 2) (a-temp 1 a-temp-2 2))
(try ((start-memory read physical a-temp inhibit-page-tags)
      (call (return))
      (parallel (declare-memory-timing emulator-after-data-cycle) (assign a-temp memory-data-held)))
     (a-temp 1300 (memory 1300) 15 (reference-tag 1300) 0) (a-temp 15 (reference-tag 1300) 0))
(try ((start-memory write physical a-temp dma 5 6)) (a-temp 1004 (lbus 5 6) 16) ((memory 1004) 16))

;; The last pages of physical memory are A memory.
(try ((memread (b-constant (+ (ash 15 24) (- (ash 1 24) 4096) #o2010))) (assign a-temp-2 memory-data)) (a-temp 17) (a-temp-2 17))

;;; Blocks, each of which goes on into a page that is not yet in the map

(try ((assign vma a-temp) (store-contents a-temp block cdr-next) (store-contents quote-nil block (cdr b-temp)))
     (a-temp 1535 b-temp (word 'dtp-fix 0 1)) ((memory 1535) 1535 (memory 1536) (word 'dtp-nil 0 1) vma 1537))

(try ((assign vma b-temp)
      (start-memory read first-block)
      (start-memory read block)
      (parallel (start-memory read block) (assign a-temp memory-data-advance))
      (assign b-temp block-memory-data)
      (assign a-temp-2 block-memory-data-advance)
      (assign b-temp-2 block-memory-data-advance))
     (b-temp 2047 (memory 2047) 21 (memory 2048) 22 (memory 2049) 23) (a-temp 21 b-temp 22 a-temp-2 22 b-temp-2 23 vma 2050))

(try ((assign vma b-temp) (start-memory read first-block) (start-memory read block) (nop) (nop)
      (assign a-temp memory-data-held-advance)
      (assign a-temp-2 block-memory-data))
     (b-temp 2048) (a-temp 22 a-temp-2 23))

(try ((assign vma b-temp) (start-memory read first-block) (start-memory read block) (advance-md) (assign a-temp block-memory-data))
     (b-temp 2048) (a-temp 23))

;;; The transporter

(defmacro transports (type &rest cases)
  "Each case is a data type, and whether a word of it is taken as it is, is followed, or is an error."
  `(try ((memread (b-constant 1010)) (parallel (transport ,type) (assign a-temp memory-data)))
        ,@(loop with target = (if (eq type 'header) '(word 'dtp-header-i 5) '(fx 5))
                for (data-type action) on cases by 'cddr
                append `(((memory 1010) (word ',data-type 1011) (memory 1011) ,target)
                         ,(selectq action
                            (taken `(a-temp (word ',data-type 1011)))
                            (followed `(a-temp ,target vma 1011 a-vma (word ',data-type 1011)))
                            (error `(:stop (format nil "The microcode signalled (BAD-DATA-TYPE #<~A #o1763>) at (TRIAL-~D 1)"
                                                   ',data-type (length *trials*)))))))))

(transports data dtp-list taken dtp-null error dtp-header-p error dtp-external-value-cell-pointer followed)
(transports write dtp-null taken dtp-header-i error dtp-one-q-forward followed)
(transports cdr dtp-one-q-forward taken dtp-body-forward followed)
(transports header dtp-header-p taken dtp-header-forward followed dtp-null error)
(transports header-or-data dtp-null taken dtp-header-forward followed)
(transports bind dtp-external-value-cell-pointer taken dtp-null taken dtp-element-forward followed)
(transports bind-write dtp-external-value-cell-pointer taken dtp-one-q-forward followed)
(transports scav dtp-header-forward taken dtp-gc-forward error)

;;; The GC map

(defconst far-list (word 'dtp-list 100000))

(try ((write-gc-map a-temp b-temp) (memread (b-constant 1010)) (transport))
     (a-temp far-list b-temp #o13 (memory 1010) far-list) (:stop "The microcode signalled (POINTER-TO-OLDSPACE) at OLDSPACE-TRAP")
     (a-temp far-list b-temp #o13 (memory 1010) (fx 100000)) ()
     (a-temp far-list b-temp #o10 (memory 1010) far-list) ())

(try ((write-gc-map a-temp b-temp) (assign vma (b-constant 1010)) (store-contents a-temp))
     (a-temp far-list b-temp 4) (:stop "The microcode signalled (STORED-POINTER-TO-STACK) at GC-WRITE-TRAP")
     (a-temp far-list b-temp 1 (gc-tag 1010) 0) ((gc-tag 1010) 1)
     (a-temp far-list b-temp #o10 (gc-tag 1010) 0) ((gc-tag 1010) 0))

(decides (sequential (write-gc-map a-temp b-temp) (condemned-temporary? a-temp)) (far-list 2 t) (far-list #o10 nil))

;;; The map. This virtual page is one that the host would never map.

(defconst virtual #x7654300)
(defun entry (physical &optional (protect 0)) (+ (ash #x76 24) physical protect))

(defmacro maps (write select)
  `(try ((assign vma b-temp) (write-both-maps (a-constant -1)) (,write a-temp)
         (assign b-temp-2 map-select-code) (assign b-temp-3 map-data)
         (start-memory read) (nop) (assign a-temp-2 memory-data))
        (b-temp (+ virtual 5) a-temp (entry 2560) (memory 2565) 31)
        (a-temp-2 31 b-temp-2 (fx ,select) b-temp-3 (+ (ash ,select 32) (entry 2565)))))

(maps write-map-a 1)
(maps write-map-b 2)
(maps write-both-maps 1)
(maps write-lru-map 2)

(decides (sequential (assign vma b-temp) (parallel (write-both-maps a-temp) map-load-successful))
         ((entry 0) virtual t) (-1 virtual nil))

(try ((assign vma b-temp) (write-both-maps a-temp) (store-contents b-temp not-pointer))
     (b-temp virtual a-temp (entry 2560)) ((memory 2560) virtual)
     (b-temp virtual a-temp (entry 2560 1)) (:stop "The microcode signalled (WRITE-VIOLATION) at WRITE-VIOLATION")
     (b-temp virtual a-temp -1) (:stop "The simulator has no memory at the virtual address #o731241400"))

(try ((assign vma b-temp) (start-memory read address-phtc) (nop) (assign a-temp memory-data)) (b-temp 1000) (a-temp (fx 768)))
