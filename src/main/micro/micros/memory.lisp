;;; -*- Mode: Lisp; Package: Micro; Base: 10 -*-
;;; Main memory and its maps (sections 6.9 and 8).

(define-abus-sources vma memory-data memory-data-held memory-data-advance memory-data-held-advance
                     block-memory-data block-memory-data-advance)

(define-flags (advance-md spec advance-md))

(defmicro write-vmass (value)
  `(parallel (assign a-vma ,value) (assign vma obus) (assign b-vma obus)))

;;; Starting a cycle

(defconst *memory-modes*
          '((read) (write) (physical address) (dma card subdevice) (inhibit-page-tags) (address-phtc)
            (instruction-fetch) (hold-ifu) (block) (first-block))
  "Each with its arguments.")

(defconst *memory-mode-needs* '((dma physical) (inhibit-page-tags physical) (hold-ifu instruction-fetch)))

(defun parse-memory-modes (modes)
  "An alist from each mode to its arguments."
  (and modes
       (let ((length (length (check-key (car modes) *memory-modes* "a mode of memory"))))
         (if (< (length modes) length) (microcode-error "The mode ~S needs ~D argument~:P" (car modes) (1- length)))
         (cons (firstn length modes) (parse-memory-modes (nthcdr length modes))))))

(defun memory-mode-conflicts ()
  "Lists of a mode and those that it excludes."
  `((instruction-fetch write physical address-phtc ,@(and (machine-has-p 'ifu) '(block first-block)))
    (address-phtc physical block first-block)
    (first-block write physical block)
    ,@(and (not (machine-has-p 'ifu)) '((block physical)))))

(defun check-memory-modes (modes)
  (or (assq 'read modes) (assq 'write modes) (microcode-error "A memory cycle must READ or WRITE"))
  (loop for (mode needed) in *memory-mode-needs*
        when (and (assq mode modes) (not (assq needed modes))) do (microcode-error "The mode ~S needs ~S" mode needed))
  (loop for (mode . excluded) in (memory-mode-conflicts)
        as other = (and (assq mode modes) (car (some excluded #'(lambda (other) (assq other modes)))))
        when other do (microcode-error "The mode ~S conflicts with ~S on this machine" mode other))
  (if (and (assq 'block modes) (assq 'read modes) (assq 'write modes))
      (microcode-error "In a block, READ conflicts with WRITE")))

(defun memory-operation (modes)
  (let ((read-p (assq 'read modes)))
    (cond ((assq 'instruction-fetch modes) 'instruction-fetch)
          ((assq 'dma modes) (if read-p 'read-dma 'write-dma))
          ((assq 'physical modes) (if read-p 'read-physical 'write-physical))
          ((assq 'address-phtc modes) (if read-p 'read-phtc 'write-phtc))
          ((assq 'first-block modes) 'read-first-block)
          ((assq 'block modes) (if read-p 'read-block 'write-block))
          ((not read-p) 'write)
          ((assq 'write modes) 'read-write)
          (t 'read))))

(defmicro start-memory (&rest arguments)
  (let ((modes (parse-memory-modes arguments)))
    (check-memory-modes modes)
    `(parallel ,(and (assq 'physical modes) (abus-code (cadr (assq 'physical modes))))
               (microinstruction mem ,(memory-operation modes))
               ,(and (assq 'dma modes) `(select-lbus-dev ,@(cdr (assq 'dma modes))))
               ,(and (assq 'inhibit-page-tags modes) '(microinstruction spec inhibit-page-tags)))))

(defmicro declare-memory-timing (&rest states)
  (let ((cycles '(active-cycle block-active-cycle data-cycle block-data-cycle)))
    (dolist (state states)
      (if (and (consp state) (eq (car state) 'next))
          (check-choice (cadr state) cycles "a state of memory")
        (check-choice state (cons 'emulator-after-data-cycle cycles) "a state of memory"))))
  `(microinstruction memory-timing ,(copylist states)))

(defun memread-form (address subroutine)
  `(parallel (assign vma ,address) (call ,subroutine) (declare-memory-timing (next data-cycle))))

(defmicro memread (address) (memread-form address 'memread))
(defmicro memread-write (address) (memread-form address 'memread-write))

;;; The garbage collector's view of reads and writes

(defconst *any-pointer* '(pointer except dtp-fix dtp-float dtp-null dtp-header-i))

(defmicro store-contents (value &rest options)
  (let ((stored value))
    (dolist (option options)
      (let ((cdr (if (and (consp option) (eq (car option) 'cdr)) (cadr option) option)))
        (cond ((or (memq cdr *cdr-codes*) (and (consp option) (fixp cdr))) (setq stored `(set-cdr ,value ,cdr)))
              ((neq cdr option) (setq stored `(merge-cdr ,value ,cdr)))
              (t (check-choice option '(block cdr-nil cdr-next cdr-normal not-pointer obus-as-good-as-abus no-amem)
                               "an option of STORE-CONTENTS")))))
    (or (memq 'not-pointer options) (memq 'obus-as-good-as-abus options) (abus-code value))
    `(parallel (assign memory-data ,stored)
               ,(and (not (memq 'not-pointer options)) `(microinstruction type-map (,*any-pointer*)))
               (start-memory write ,@(and (memq 'block options) '(block))))))

(defconst *transport-type-maps*
          (let* ((structure '(trap-2 dtp-header-forward dtp-body-forward dtp-element-forward))
                 (cell `(,@structure dtp-one-q-forward))
                 (invisible `(,@cell dtp-external-value-cell-pointer))
                 (scaffolding '(trap-0 dtp-header-p dtp-header-i dtp-gc-forward))
                 (header '((trap-2 dtp-header-forward) (pointer dtp-header-p dtp-header-forward))))
            `((data ,invisible (,@scaffolding dtp-null) ,*any-pointer*)
              (write ,invisible ,scaffolding)
              (cdr ,structure ,scaffolding)
              (header ,@header (trap-0 except dtp-header-p dtp-header-i))
              (header-or-data ,@header (trap-0 dtp-gc-forward))
              (bind ,cell ,scaffolding ,*any-pointer*)
              (bind-write ,cell ,scaffolding)
              (scav (trap-0 dtp-gc-forward) ,*any-pointer*))))

(defmicro transport (&optional (type 'data))
  (lexpr-funcall #'type-map-code 'memory-data (cdr (check-key type *transport-type-maps* "a type of transport"))))

;;; The maps

(defmicro write-both-maps (data) (with-fields (abus-code data) 'write-map 'both-maps))
(defmicro write-lru-map (data) (with-fields (abus-code data) 'write-map 'lru-map))
(defmicro write-map-a (data) (with-fields (abus-code data) 'write-map 'map-a))
(defmicro write-map-b (data) (with-fields (abus-code data) 'write-map 'map-b))

(defatomicro map-data (microdata abus (microinstruction abus map)))
(defatomicro map-select-code (high-type-field map-data))

;; The shifter is not free, so the data take the Xbus.
(defmicro write-gc-map (address data)
  (code-ending-together (abus-code address)
                        (with-fields (to-xbus (expand-datum data)) 'alu 'xbus 'write-map 'gc-map)))
