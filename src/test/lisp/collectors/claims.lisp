;;; -*- Mode: Lisp; Package: User; Base: 10 -*-
;;; The measurements of PaperClaimsTest.java. Each returns a list of integers.

(defvar *kept*)
(defvar *litter*)

(defun statistic (name)
  (get (cons nil (si:gc-statistics)) name))

(defmacro increase (name &body body)
  `(let ((before (statistic ,name)))
     ,@body
     (- (statistic ,name) before)))

(defun litter (words)
  (dotimes (i (// words 1000))
    (setq *litter* (make-list 1000))))

;;; A list of ordinary conses, no two of which are neighbours.
(defun scattered-list (length)
  (let ((list nil))
    (dotimes (i length list)
      (setq *litter* (cons i i))
      (push i list))))

(defun litter-for-collections (count)
  (do ((goal (+ (statistic :collections) count)))
      ((>= (statistic :collections) goal))
    (litter 20000)))

;;; Baker

(defun at-depth (depth function)
  (if (zerop depth)
      (progn (funcall function) 0)
      (let ((cell (list depth)))
        (+ (at-depth (1- depth) function) (car cell)))))

(defun most-words-moved (cells)
  (let ((array (make-array 1000000)))
    (dotimes (i 1000) (aset (list i) array (* i 1000)))
    (setq *kept* (make-list cells))
    (list (at-depth 100000 #'(lambda () (litter-for-collections 2)))
          (car (aref array 999000))
          (length *kept*)
          (statistic :most-words-moved))))

(defun words-of-scattered-list (length)
  (setq *kept* nil)
  (gc-immediately)
  (list (increase :words-in-heap
          (setq *kept* (scattered-list length))
          (gc-immediately))))

;;; The words that a cycle copies, and those that are allocated meanwhile.
(defun one-cycle (cells)
  (setq *kept* (make-list cells))
  (gc-immediately)
  (let ((copied (statistic :words-copied)))
    (reverse (list (increase :words-allocated (si:gc-step) (litter-for-collections 1))
                   (- (statistic :words-copied) copied)))))

;;; OpenMCL

;;; How many objects stood still, and how many pairs are out of order, after every other one has died.
(defun order-after-compaction (count)
  (let ((objects (make-array count)) (addresses (make-array count)) (still 0) (swapped 0))
    (dotimes (i count)
      (setq *litter* (make-list (1+ (\ i 5))))
      (aset (make-list (1+ (\ i 7))) objects (- count i 1))
      (aset (%pointer (aref objects (- count i 1))) addresses (- count i 1)))
    (gc-immediately)
    (dotimes (i (1- count) (list still swapped))
      (if (= (%pointer (aref objects i)) (aref addresses i)) (incf still))
      (if (< (%pointer (aref objects i)) (%pointer (aref objects (1+ i)))) (incf swapped)))))

(defun words-moved-above-live-prefix (cells)
  (setq *kept* (scattered-list cells) *litter* nil)
  (list (increase :words-copied (gc-immediately))
        (increase :words-copied (litter 100000) (setq *litter* nil) (gc-immediately))))

(defun peak-kilobytes ()
  (with-open-file (status "//proc//self//status")
    (do ((line (readline status) (readline status)))
        ((string-search "VmHWM" line) (read-from-string line nil 7)))))

;;; A marker with a stack would have to remember every cell, for the sake of whichever half it did not follow.
(defun kilobytes-to-mark (depth)
  (setq *kept* nil)
  (dotimes (i depth)
    (setq *kept* (if (oddp i) (cons *kept* *litter*) (cons *litter* *kept*))))
  (let ((before (peak-kilobytes)))
    (gc-immediately)
    (list (- (peak-kilobytes) before)
          (do ((i (1- depth) (1- i)) (rest *kept* (if (oddp i) (car rest) (cdr rest))))
              ((null rest) (- depth i 1))))))

(defun purified-string ()
  (setq *kept* (list (string-append "pure " "string")))
  (let ((words (si:purify)) (address (%pointer (car *kept*))))
    (gc-immediately)
    (list words
          (- (%pointer (car *kept*)) address)
          (- (%area-number (car *kept*)) permanent-storage-area)
          (string-search "string" (car *kept*)))))

;;; Sobalvarro

(defun derivative (term)
  (cond ((atom term) (if (eq term 'x) 1 0))
        ((eq (car term) '+) (cons '+ (mapcar #'derivative (cdr term))))
        (t (list '+
                 (list '* (derivative (cadr term)) (caddr term))
                 (list '* (cadr term) (derivative (caddr term)))))))

(defun promoted-by-derivatives (count)
  (gc-immediately)
  (let ((promoted (statistic :words-promoted)))
    (list (increase :words-allocated
            (dotimes (i count)
              (setq *litter* (derivative '(+ (* 3 (* x x)) (* a (* x x)) (* b x) 5)))))
          (- (statistic :words-promoted) promoted))))

(defun entries-after-stores (count)
  (let ((old (list nil)))
    (gc-immediately)
    (let ((young (list 'young)))
      (dotimes (i count) (rplaca old young)))
    (si:gc-step)
    (let ((first (statistic :remembered)))
      (rplaca old (car old))
      (si:gc-step)
      (list first (statistic :remembered)))))

(defun overflow-when-all-survives (cells)
  (setq *kept* nil)
  (dotimes (i cells) (push i *kept*))
  (list (length *kept*) (statistic :most-overflow-words) (statistic :most-words-past-pools)))

(defun words-copied-for-array (length)
  (gc-immediately)
  (setq *kept* (make-array length))
  (list (increase :words-copied (si:gc-step))))

;;; Appel

;;; Keeps some lists of 1000 words, and replaces one at random again and again.
(defun turn-over (lists replacements)
  (let ((kept (make-array lists)) (seed 1))
    (dotimes (i lists) (aset (make-list 1000) kept i))
    (dotimes (i replacements)
      (setq seed (\ (* seed 16807) 2147483647))
      (aset (make-list 1000) kept (\ seed lists))
      (litter 3000))
    (list (statistic :words-allocated) (statistic :words-copied) (statistic :full-collections))))

(defun turn-over-with-live-words (words)
  (gc-immediately)
  (turn-over (// (- words (statistic :words-in-heap)) 1001) 4000))

;;; Shaw

(defun words-scanned-after-writing (pages of-pages)
  (let ((array (make-array (* of-pages 512))))
    (gc-immediately)
    (list (increase :old-words-scanned (si:gc-step))
          (increase :old-words-scanned
            (dotimes (i pages) (aset i array (+ 5000 (* i 512 (// (- of-pages 10) pages)))))
            (si:gc-step))
          (increase :old-words-scanned (si:gc-step)))))

(defun collections-until-stable (delay)
  (gc-immediately)
  (dotimes (i delay) (si:gc-step))
  (setq *kept* (make-array 100000))
  (do ((count 1 (1+ count)))
      ((>= (increase :words-promoted (si:gc-step)) 100000) count)))

;;; Appel and Hanson

(defun address-of (index)
  (%pointer (nth index *kept*)))

;;; How far each of three neighbours moves while an integer equals the address of the second.
;;; The other addresses are negated, so that they pin nothing.
(defun distances-moved ()
  (setq *kept* (list (cons 1 1) (cons 2 2) (cons 3 3)))
  (let ((first (- (address-of 0))) (second (address-of 1)) (third (- (address-of 2))))
    (si:gc-step)
    (list (+ (address-of 0) first) (- (address-of 1) second) (+ (address-of 2) third)
          (cdr (nth 1 *kept*)))))

(defun make-pinned-array (length)
  (%pointer (make-array length)))

;;; The growth of the heap while an integer pins an array, and after one and two collections more.
(defun words-held-by-integer (length)
  (gc-immediately)
  (let ((base (statistic :words-in-heap)) (address (make-pinned-array length)) (sizes nil))
    (dotimes (i 3 (reverse sizes))
      (si:gc-step)
      (push (- (statistic :words-in-heap) base) sizes)
      (setq address (and address nil)))))

;;; The words in use in the region of a pinned cons, when it has been left behind and when its zone is next filled.
(defun words-beside-pin ()
  (litter 20000)
  (let ((pinned (cons 1 2)))
    (litter 20000)
    (loop repeat 2
          do (si:gc-step)
          collect (loop with origin = (* (// (%pointer pinned) 8192) 8192)
                        for offset below 8192
                        count (not (zerop (logxor (%p-ldb-offset %%q-pointer pinned (- (+ origin offset) (%pointer pinned)))
                                                  (%pointer nil))))))))
